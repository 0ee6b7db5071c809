//! Plays through the sound system of Windows or macOS.

use std::convert::Infallible;
use std::error::Error;
use std::sync::mpsc;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};

pub fn play() -> Result<Infallible, Box<dyn Error>> {
    let device = cpal::default_host().default_output_device();
    let device = device.ok_or("there is no sound card")?;
    let config = device.default_output_config()?.config();
    let (channels, rate) = (usize::from(config.channels).max(1), config.sample_rate);
    let fill = move |levels: &mut [f32], _: &cpal::OutputCallbackInfo| {
        let mut queue = super::queue();
        for frame in levels.chunks_mut(channels) {
            let [left, right] = queue.pop(rate).map(|it| f32::from(it) / 32_768.0);
            frame.fill(0.0);
            match frame {
                [only] => *only = (left + right) / 2.0,
                _ => frame[..2].copy_from_slice(&[left, right]),
            }
        }
    };
    let (complain, complaints) = mpsc::channel();
    let stream = device.build_output_stream(config, fill, move |it| _ = complain.send(it), None)?;
    stream.play()?;
    loop {
        let complaint: cpal::Error = complaints.recv()?;
        if complaint.kind() == cpal::ErrorKind::DeviceNotAvailable {
            return Err(complaint.into());
        }
    }
}
