//! The registers of the network card and of the cryptographic units, stated as in `devices.rs`.
//! Each command has finished by the next instruction.

tables! {
    /// The network card, which carries Ethernet frames.
    network "NETWORK" {
        /// Where the registers are.
        AT: u64 = 0x0400;
        /// Bytes of registers.
        SIZE: u64 = 0x80;
        /// Bytes in the longest frame.
        MAX_FRAME: u64 = 1514;
        /// Writing a `COMMAND_` value runs it.
        COMMAND: u64 = 0x00;
        /// `WAITING`, `LINK`, `ERROR` and `PRESENT`; read-only.
        STATUS: u64 = 0x01;
        /// Where the frame is in memory; 64 bits.
        DMA: u64 = 0x02;
        /// Bytes in the frame; 16 bits.
        LENGTH: u64 = 0x0A;
        /// Keeps what is written; the card raises no interrupt.
        MASK: u64 = 0x0C;
        /// Bit 0 is set when a frame arrives, and bit 1 when one is sent; writing a 1 clears the bit.
        EVENTS: u64 = 0x0D;
        /// The card's Ethernet address; 6 bytes, read-only.
        ADDRESS: u64 = 0x0E;
        /// Frames sent; 16 bits, read-only.
        SENT: u64 = 0x14;
        /// Frames that have arrived; 16 bits, read-only.
        ARRIVED: u64 = 0x16;
        /// Eight writes set `DMA`, low byte first. Any command starts them over.
        DMA_PUSH: u64 = 0x18;
        /// 96 bytes that keep what is written.
        SCRATCH: u64 = 0x20;

        /// Send the `LENGTH` bytes at `DMA`.
        COMMAND_SEND: u8 = 1;
        /// Move the oldest waiting frame to `DMA`, and set `LENGTH`: to 0 if there is none.
        COMMAND_RECEIVE: u8 = 2;
        /// Forget all but `DMA` and `MASK`.
        COMMAND_RESET: u8 = 4;

        /// A frame is waiting.
        WAITING: u8 = 0x02;
        /// The link is up; always set.
        LINK: u8 = 0x04;
        /// A frame was lost or had no lawful length, since the last reset.
        ERROR: u8 = 0x08;
        /// There is a card; always set.
        PRESENT: u8 = 0x80;
    }

    /// The AES-GCM unit. All but `STATUS`, `KEY_SIZE`, `OUTPUT` and `TAG` is write-only.
    aes "AES" {
        /// Where the registers are.
        AT: u64 = 0x0700;
        /// Bytes of registers.
        SIZE: u64 = 0x70;
        /// 32 bytes, of which a key of 128 bits is the first half.
        KEY: u64 = 0x00;
        /// 12 bytes.
        NONCE: u64 = 0x20;
        /// Bytes of associated data; 32 bits.
        ASSOCIATED_LENGTH: u64 = 0x30;
        /// Bytes of text; 32 bits.
        TEXT_LENGTH: u64 = 0x34;
        /// Writing starts a message: to decrypt if bit 0 is set, else to encrypt.
        COMMAND: u64 = 0x38;
        /// 0, `RUNNING`, `DONE` or `FAILED`.
        STATUS: u64 = 0x39;
        /// 1 for 128 bits, 0 for 256.
        KEY_SIZE: u64 = 0x3A;
        /// A block of 16 bytes, to be written in ascending order.
        INPUT: u64 = 0x40;
        /// What the last block of text has become; 16 bytes.
        OUTPUT: u64 = 0x50;
        /// The tag that was made, or that is to be checked; 16 bytes.
        TAG: u64 = 0x60;

        /// The message needs more input.
        RUNNING: u8 = 1;
        /// The message has ended well.
        DONE: u8 = 2;
        /// The tag is wrong, or the unit was misused.
        FAILED: u8 = 3;
    }

    /// The unit for the hash chains of WOTS+. Its addresses have 32 bits, and wrap within Bank 0.
    wots "WOTS" {
        /// Where the registers are.
        AT: u64 = 0x08A0;
        /// Bytes of registers.
        SIZE: u64 = 0x20;
        /// Where the public seed's 16 bytes are; write-only.
        SEED: u64 = 0x00;
        /// Where the 32 bytes of the hash address are; write-only.
        ADDRESS: u64 = 0x04;
        /// Where the first value's 16 bytes are; write-only.
        INPUT: u64 = 0x08;
        /// How many steps to take; 4 bits, write-only.
        STEPS: u64 = 0x0C;
        /// The number of the first step; 4 bits, write-only.
        FIRST: u64 = 0x0D;
        /// Writing takes the steps. It reads 2 if there were any, else 0.
        GO: u64 = 0x0E;
        /// What the last chain would cost in hardware, in units of 64 cycles.
        COST: u64 = 0x0F;
        /// The last value; 16 bytes.
        OUTPUT: u64 = 0x10;
    }

    /// The unit for number-theoretic transforms of 256 coefficients. Each of the three ports has
    /// 32 bits, and an access to its last byte steps `INDEX`.
    ntt "NTT" {
        /// Where the registers are.
        AT: u64 = 0x08C0;
        /// Bytes of registers.
        SIZE: u64 = 0x30;
        /// 2 once a command has run, else 0.
        STATUS: u64 = 0x00;
        /// 64 bits; writing the last byte chooses the root of unity.
        MODULUS: u64 = 0x08;
        /// The coefficient that the ports reach, modulo 256; 16 bits.
        INDEX: u64 = 0x10;
        /// The port that loads polynomial A.
        A: u64 = 0x18;
        /// The port that loads polynomial B.
        B: u64 = 0x1C;
        /// The port that reads the result.
        RESULT: u64 = 0x20;
        /// Writing a `COMMAND_` value runs it; bits 3 to 7 are ignored.
        COMMAND: u64 = 0x28;

        /// Transform A.
        COMMAND_FORWARD: u8 = 1;
        /// Transform A back.
        COMMAND_INVERSE: u8 = 3;
        /// Multiply A and B, coefficient by coefficient.
        COMMAND_MULTIPLY: u8 = 5;
        /// Add A and B.
        COMMAND_ADD: u8 = 7;
    }

    /// The ML-KEM-512 unit.
    kem "KEM" {
        /// Where the registers are.
        AT: u64 = 0x0900;
        /// Bytes of registers.
        SIZE: u64 = 0x28;
        /// 2 once a command has run, else 0.
        STATUS: u64 = 0x00;
        /// Writing a `COMMAND_` value runs it.
        COMMAND: u64 = 0x01;
        /// Writing chooses and rewinds a buffer: 0 seed, 1 public key, 2 secret key, 3 ciphertext,
        /// 4 or more shared secret.
        BUFFER: u64 = 0x08;
        /// Writing stores the buffer's next byte, if it has one.
        INPUT: u64 = 0x10;
        /// Reading takes the buffer's next byte, or 0 past its end.
        OUTPUT: u64 = 0x18;
        /// Bytes in the buffer; 16 bits.
        LENGTH: u64 = 0x20;

        /// Make both keys from the seed, which is d and then z.
        COMMAND_KEYS: u8 = 1;
        /// Make ciphertext and secret from the public key; the seed's first half is m.
        COMMAND_ENCAPSULATE: u8 = 2;
        /// Find the secret from the secret key and the ciphertext.
        COMMAND_DECAPSULATE: u8 = 3;
    }
}
