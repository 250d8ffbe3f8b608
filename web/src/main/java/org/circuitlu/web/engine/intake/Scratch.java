package org.circuitlu.web.engine.intake;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Append-only room for unpacked bytes: the first few megabytes in memory, the rest in one temporary file that the
 * system deletes even if the process is killed. No name from an archive ever becomes a path.
 */
final class Scratch implements Closeable {
    private static final int IN_MEMORY = 4 << 20;
    private static final int CHUNK = 1 << 16;

    private final byte[] chunk = new byte[CHUNK];
    private byte[] memory = new byte[0];
    private @Nullable FileChannel file;
    private long size;

    /** Copies a stream, which may itself be reading an earlier region. */
    Region append(InputStream in) throws IOException {
        long start = size;
        for (int count; (count = in.readNBytes(chunk, 0, CHUNK)) > 0; ) {
            try {
                write(count);
            } catch (IOException e) {
                throw Faults.ofMachine(e);
            }
        }
        return new Region(start, size - start);
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private void write(int count) throws IOException {
        int kept = (int) Math.max(0, Math.min(count, IN_MEMORY - size));
        if (kept > 0) {
            if (size + kept > memory.length) {
                memory = Arrays.copyOf(memory, (int) Math.min(IN_MEMORY, 2 * (size + kept)));
            }
            System.arraycopy(chunk, 0, memory, (int) size, kept);
            size += kept;
        }
        for (ByteBuffer rest = ByteBuffer.wrap(chunk, kept, count - kept); rest.hasRemaining(); ) {
            size += file().write(rest, size - IN_MEMORY);
        }
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("circuitlu-", ".unpacked"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return file;
    }

    /** Some bytes that have been appended. */
    final class Region {
        private final long start;
        private final long length;

        private Region(long start, long length) {
            this.start = start;
            this.length = length;
        }

        long length() {
            return length;
        }

        /** A part, which must lie inside this region. */
        Region slice(long offset, long count) {
            Objects.checkFromIndexSize(offset, count, length);
            return new Region(start + offset, count);
        }

        InputStream open() {
            return new BufferedInputStream(Channels.newInputStream(channel()));
        }

        SeekableByteChannel channel() {
            return new RegionChannel(this);
        }

        /** The first bytes, or all if there are fewer. */
        byte[] head(int count) throws IOException {
            return Channels.newInputStream(channel()).readNBytes(count);
        }
    }

    private final class RegionChannel implements SeekableByteChannel {
        private final Region region;
        private long position;

        RegionChannel(Region region) {
            this.region = region;
        }

        @Override
        public int read(ByteBuffer target) throws IOException {
            if (position >= region.length) {
                return -1;
            }
            long at = region.start + position;
            int count = (int) Math.min(Math.min(target.remaining(), CHUNK), region.length - position);
            if (at < IN_MEMORY) {
                count = (int) Math.min(count, IN_MEMORY - at);
                target.put(memory, (int) at, count);
            } else {
                try {
                    count = file().read(target.slice(target.position(), count), at - IN_MEMORY);
                } catch (IOException e) {
                    throw Faults.ofMachine(e);
                }
                target.position(target.position() + count);
            }
            position += count;
            return count;
        }

        @Override
        public long position() {
            return position;
        }

        @Override
        public SeekableByteChannel position(long newPosition) {
            if (newPosition < 0) {
                throw new IllegalArgumentException("A position cannot be negative: " + newPosition);
            }
            position = newPosition;
            return this;
        }

        @Override
        public long size() {
            return region.length;
        }

        @Override
        public int write(ByteBuffer source) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long newSize) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
