//! Writes gzip on several threads.
//!
//! The data is cut into blocks of one size, so the bytes are the same for any number of threads.
//! Each block may refer back into the one before it, and together they are one gzip member.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::num::NonZeroU8;
use std::thread::{self, JoinHandle};

use flate2::{Compress, Compression, Crc, FlushCompress};

/// Deflate, with no name, no time and no known system.
const HEADER: [u8; 10] = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF];
/// A third faster than gzip's own 6, for a fiftieth more bytes.
const LEVEL: Compression = Compression::new(5);
const BLOCK_BYTES: usize = 512 << 10;
/// How far back deflate can refer.
const WINDOW_BYTES: usize = 32 << 10;
/// Each holds a block, and more would only wait for their data.
const MOST_THREADS: usize = 8;

/// A block's compressed bytes, and the checksum of its data.
type Deflated = (Vec<u8>, Crc);

pub struct Packer<W> {
    sink: W,
    threads: usize,
    block: Block,
    deflating: VecDeque<JoinHandle<io::Result<Deflated>>>,
    /// Of the blocks that are in the sink; `None` before the first.
    checksum: Option<Crc>,
}

impl<W: Write> Packer<W> {
    pub fn new(sink: W, threads: Option<NonZeroU8>) -> Self {
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let threads = threads.map_or_else(cores, |threads| threads.get().into());
        Self {
            sink,
            threads: threads.min(MOST_THREADS),
            block: Block::after(&[]),
            deflating: VecDeque::new(),
            checksum: None,
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.start_deflating(FlushCompress::Finish)?;
        self.write_all_but(0)?;
        let checksum = self.checksum.unwrap_or_default();
        let trailer = [checksum.sum(), checksum.amount()].map(u32::to_le_bytes);
        self.sink.write_all(trailer.as_flattened())?;
        self.sink.flush()
    }

    fn start_deflating(&mut self, end: FlushCompress) -> io::Result<()> {
        self.write_all_but(self.threads - 1)?;
        let next = Block::after(&self.block.data);
        let block = std::mem::replace(&mut self.block, next);
        let thread = thread::Builder::new().spawn(move || block.deflate(end))?;
        self.deflating.push_back(thread);
        Ok(())
    }

    fn write_all_but(&mut self, kept: usize) -> io::Result<()> {
        let due = self.deflating.len().saturating_sub(kept);
        for thread in self.deflating.drain(..due) {
            let (deflated, checksum) = thread.join().expect("deflating does not panic")?;
            if self.checksum.is_none() {
                self.sink.write_all(&HEADER)?;
            }
            self.checksum.get_or_insert_default().combine(&checksum);
            self.sink.write_all(&deflated)?;
        }
        Ok(())
    }
}

impl<W: Write> Write for Packer<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.block.data.len() == BLOCK_BYTES {
            self.start_deflating(FlushCompress::Sync)?;
        }
        let length = bytes.len().min(BLOCK_BYTES - self.block.data.len());
        self.block.data.extend_from_slice(&bytes[..length]);
        Ok(length)
    }

    /// Cutting a block short would change the bytes.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Block {
    /// The end of the block before.
    window: Vec<u8>,
    data: Vec<u8>,
}

impl Block {
    fn after(earlier: &[u8]) -> Self {
        Self {
            window: earlier[earlier.len().saturating_sub(WINDOW_BYTES)..].into(),
            data: Vec::with_capacity(BLOCK_BYTES),
        }
    }

    fn deflate(self, end: FlushCompress) -> io::Result<Deflated> {
        let mut deflater = Compress::new(LEVEL, false);
        deflater.set_dictionary(&self.window)?;
        let mut deflated = Vec::new();
        // The deflater is done once it leaves some room unused.
        while deflated.len() == deflated.capacity() {
            deflated.reserve(BLOCK_BYTES / 4);
            let rest = &self.data[deflater.total_in() as usize..];
            deflater.compress_vec(rest, &mut deflated, end)?;
        }
        let mut checksum = Crc::new();
        checksum.update(&self.data);
        Ok((deflated, checksum))
    }
}
