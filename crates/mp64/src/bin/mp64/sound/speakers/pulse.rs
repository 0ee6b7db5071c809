//! Plays through PulseAudio's protocol, which PipeWire speaks too.

use std::convert::Infallible;
use std::error::Error;
use std::fs;
use std::io::{self, BufRead, BufReader, Read};
use std::os::unix::net::UnixStream;

use mp64::Machine;
use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{self, Command, CommandReply, ProtocolError};

const SAMPLE_BYTES: u32 = 4;
const MILLISECOND_BYTES: u32 = Machine::SAMPLE_RATE / 1000 * SAMPLE_BYTES;

/// From the server's request to the speaker.
const LATENCY: u32 = 20 * MILLISECOND_BYTES;
const LEAST_REQUEST: u32 = 4 * MILLISECOND_BYTES;
const GREATEST_REQUEST: u32 = 2000 * MILLISECOND_BYTES;

pub fn play() -> Result<Infallible, Box<dyn Error>> {
    let path = pulseaudio::socket_path_from_env();
    let path = path.ok_or("there is no PulseAudio or PipeWire server")?;
    let blame = |cause: &dyn Error| format!("the sound server at {}: {cause}", path.display());
    let socket = UnixStream::connect(&path).map_err(|it| blame(&it))?;
    let mut server = Server {
        socket: BufReader::new(socket),
        version: protocol::MAX_VERSION,
    };
    match server.greet().and_then(|()| server.stream()) {
        Err(ProtocolError::Io(cause)) => Err(blame(&cause).into()),
        Err(cause) => Err(blame(&cause).into()),
    }
}

struct Server {
    socket: BufReader<UnixStream>,
    version: u16,
}

impl Server {
    fn ask<Reply: CommandReply>(&mut self, command: &Command) -> Result<Reply, ProtocolError> {
        protocol::write_command_message(self.socket.get_mut(), 0, command, self.version)?;
        Ok(protocol::read_reply_message(&mut self.socket, self.version)?.1)
    }

    fn greet(&mut self) -> Result<(), ProtocolError> {
        let cookie = pulseaudio::cookie_path_from_env().and_then(|path| fs::read(path).ok());
        let reply: protocol::AuthReply = self.ask(&Command::Auth(protocol::AuthParams {
            version: self.version,
            supports_shm: false,
            supports_memfd: false,
            // A server that goes by the user's identity still wants one of the right length.
            cookie: cookie.unwrap_or_else(|| vec![0; 256]),
        }))?;
        self.version = self.version.min(reply.version);
        self.ask::<protocol::SetClientNameReply>(&Command::SetClientName(named()))?;
        Ok(())
    }

    fn stream(&mut self) -> Result<Infallible, ProtocolError> {
        let stream: protocol::CreatePlaybackStreamReply =
            self.ask(&Command::CreatePlaybackStream(stream_parameters()))?;
        let mut wanted = stream.requested_bytes;
        loop {
            let count = wanted.min(GREATEST_REQUEST) / SAMPLE_BYTES;
            if count != 0 {
                let bytes = take(count);
                protocol::write_memblock(self.socket.get_mut(), stream.channel, &bytes, 0)?;
            }
            wanted = match self.receive()? {
                Some(Command::Request(request)) => request.length,
                Some(Command::PlaybackStreamKilled(_)) => return Err(ended().into()),
                _ => 0,
            };
        }
    }

    /// Reads a whole message, even one that it does not understand.
    fn receive(&mut self) -> Result<Option<Command>, ProtocolError> {
        if self.socket.fill_buf()?.is_empty() {
            return Err(ended().into());
        }
        let length = protocol::read_descriptor(&mut self.socket)?.length;
        let mut message = (&mut self.socket).take(length.into());
        let command = Command::read_tag_prefixed(&mut message, self.version);
        io::copy(&mut message, &mut io::sink())?;
        Ok(command.ok().map(|(_, command)| command))
    }
}

fn ended() -> io::Error {
    io::Error::other("it has ended the stream")
}

fn take(count: u32) -> Vec<u8> {
    let mut queue = super::queue();
    let levels = (0..count).flat_map(|_| queue.pop(Machine::SAMPLE_RATE));
    levels.flat_map(i16::to_le_bytes).collect()
}

fn named() -> protocol::Props {
    let mut properties = protocol::Props::new();
    properties.set(protocol::Prop::ApplicationName, c"mp64");
    properties.set(protocol::Prop::MediaName, c"Megapad-64");
    properties
}

fn stream_parameters() -> protocol::PlaybackStreamParams {
    protocol::PlaybackStreamParams {
        sample_spec: protocol::SampleSpec {
            format: protocol::SampleFormat::S16Le,
            channels: 2,
            sample_rate: Machine::SAMPLE_RATE,
        },
        channel_map: protocol::ChannelMap::stereo(),
        buffer_attr: BufferAttr {
            target_length: LATENCY,
            minimum_request_length: LEAST_REQUEST,
            ..BufferAttr::default()
        },
        flags: StreamFlags {
            adjust_latency: true,
            ..StreamFlags::default()
        },
        props: named(),
        ..Default::default()
    }
}
