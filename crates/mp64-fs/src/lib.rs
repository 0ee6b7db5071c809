//! MP64FS disk images on the host.
