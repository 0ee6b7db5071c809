//! The registers of the two sound devices, in the manner of `devices.rs`.

tables! {
    /// What both devices put out: stereo samples of 16 bits, which are added.
    sound "SOUND" {
        /// Samples in a second.
        RATE: u64 = 48_000;
        /// A command is heard from the next multiple of this many samples, a quarter of a frame.
        QUANTUM: u64 = 200;
    }

    /// The player of sampled sound.
    pcm "PCM" {
        /// Where the registers are.
        AT: u64 = 0x0C00;
        /// Bytes of registers.
        SIZE: u64 = 0x20;
        /// Writing a `COMMAND_` value runs it.
        COMMAND: u64 = 0x00;
        /// The `STATUS_` bits; read-only.
        STATUS: u64 = 0x01;
        /// Must be `SIGNED_16`.
        FORMAT: u64 = 0x02;
        /// 1 or 2.
        CHANNELS: u64 = 0x03;
        /// Frames in a second, `MIN_RATE` to `MAX_RATE`; 32 bits.
        RATE: u64 = 0x04;
        /// The address of the frames, each a sample for every channel; 64 bits.
        DMA: u64 = 0x08;
        /// How many there are; 32 bits.
        FRAMES: u64 = 0x10;
        /// Counts the submissions that were accepted; 32 bits, read-only.
        GENERATION: u64 = 0x14;
        /// Why the first was refused since one was accepted, an `ERROR_` value; read-only.
        ERROR: u64 = 0x18;
        /// `CAN_CAPTURE` and `CAN_PLAY`; read-only.
        CAPABILITIES: u64 = 0x19;

        /// The only format.
        SIGNED_16: u8 = 1;
        /// The lowest rate.
        MIN_RATE: u32 = 8000;
        /// The highest rate.
        MAX_RATE: u32 = 192_000;
        /// The most bytes in one submission.
        CAPACITY: u64 = 1 << 20;

        /// Copy the frames, and play them.
        COMMAND_SUBMIT: u8 = 1;
        /// Stop playing.
        COMMAND_STOP: u8 = 2;
        /// Stop playing, and clear `STATUS_DONE` and the error.
        COMMAND_CLEAR: u8 = 3;

        /// A submission was accepted.
        STATUS_DONE: u8 = 0x02;
        /// `ERROR` is not 0.
        STATUS_ERROR: u8 = 0x04;
        /// The host is playing the frames.
        STATUS_PLAYING: u8 = 0x08;
        /// Always set.
        STATUS_PRESENT: u8 = 0x80;

        /// Always set.
        CAN_CAPTURE: u8 = 0x01;
        /// The host listens.
        CAN_PLAY: u8 = 0x02;

        /// The last submission is still playing.
        ERROR_BUSY: u8 = 1;
        /// There is no such format.
        ERROR_FORMAT: u8 = 2;
        /// `CHANNELS` is out of range.
        ERROR_CHANNELS: u8 = 3;
        /// `RATE` is out of range.
        ERROR_RATE: u8 = 4;
        /// `FRAMES` is 0.
        ERROR_FRAMES: u8 = 5;
        /// The frames take more than `CAPACITY`.
        ERROR_CAPACITY: u8 = 6;
        /// They are not inside one memory window.
        ERROR_MEMORY: u8 = 7;
    }

    /// The sound chip. Each of its voices plays a list of [notes](super::note).
    chip "CHIP" {
        /// Where the registers are.
        AT: u64 = 0x3600;
        /// Bytes of registers.
        SIZE: u64 = 0x50;
        /// Writing a `COMMAND_` value runs it, for all the `CHOSEN` voices at the same moment.
        COMMAND: u64 = 0x00;
        /// Bit n chooses voice n.
        CHOSEN: u64 = 0x01;
        /// Bit n is set until the list that voice n plays once has ended; read-only.
        PLAYING: u64 = 0x02;
        /// Bit n is set while voice n has a loop; read-only.
        LOOPING: u64 = 0x03;
        /// 1 if the last command did nothing, as a list was too long or not in memory; read-only.
        REFUSED: u64 = 0x04;
        /// The address of voice 0's list; 64 bits.
        LIST: u64 = 0x10;
        /// The notes in that list, up to `MAX_NOTES`; 16 bits. With 0, a command stops the sound.
        COUNT: u64 = 0x18;
        /// From one voice's `LIST` and `COUNT` to the next one's.
        VOICE_SIZE: u64 = 0x10;

        /// How many voices there are.
        VOICES: u64 = 4;
        /// The longest list.
        MAX_NOTES: u64 = 4096;

        /// Copy the list, and play it once. The voice's loop goes on unheard meanwhile.
        COMMAND_PLAY: u8 = 1;
        /// Copy the list, and play it over and over.
        COMMAND_LOOP: u8 = 2;
    }

    /// A note of the sound chip, as it lies in memory. A percentage above 100 counts as 100.
    note "NOTE" {
        /// Bytes in a note.
        SIZE: u64 = 24;
        /// Samples until the next note; 32 bits.
        LENGTH: u64 = 0;
        /// The frequency at its start, in thousandths of a hertz; 32 bits. 0 makes a rest.
        FROM: u64 = 4;
        /// The frequency at its end, to which it slides evenly; 32 bits.
        TO: u64 = 8;
        /// Milliseconds in which it rises to its full volume; 16 bits.
        ATTACK: u64 = 12;
        /// Milliseconds in which it then falls to `SUSTAIN`; 16 bits.
        DECAY: u64 = 14;
        /// Its last so many milliseconds fade to silence; 16 bits.
        RELEASE: u64 = 16;
        /// Percent of its full volume.
        SUSTAIN: u64 = 18;
        /// Percent; at 100 the wave spans a quarter of the output's range.
        VOLUME: u64 = 19;
        /// From -100, left, to 100, right.
        PAN: u64 = 20;
        /// `PULSE`, `TRIANGLE`, `SAW` or `NOISE`; any other is silent.
        WAVE: u64 = 21;
        /// Percent of its period for which a pulse is high.
        DUTY: u64 = 22;

        /// A rectangular wave.
        PULSE: u8 = 0;
        /// A triangular wave.
        TRIANGLE: u8 = 1;
        /// A rising ramp.
        SAW: u8 = 2;
        /// Eight random levels in each period.
        NOISE: u8 = 3;
    }
}
