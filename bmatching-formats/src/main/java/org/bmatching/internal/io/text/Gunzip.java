package org.bmatching.internal.io.text;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Unzips a stream, explains a broken one, and refuses one that expands beyond reason. */
final class Gunzip extends InputStream {
    private final Source source;
    private final InputStream packed;
    private @Nullable InputStream unpacked;
    private long packedBytes;
    private long unpackedBytes;

    Gunzip(InputStream in, Source source) {
        this.source = source;
        packed = new FilterInputStream(in) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                packedBytes += Math.max(0, count);
                return count;
            }

            @Override
            public int available() {
                // The JDK stops after a gzip member if nothing is available, which on a pipe would drop the rest.
                return 1;
            }
        };
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count;
        try {
            if (unpacked == null) {
                unpacked = new GZIPInputStream(packed, 1 << 13);
            }
            count = unpacked.read(buffer, offset, length);
        } catch (EOFException e) {
            throw source.error(0, "the gzip data ends early. Maybe the file was cut off while it was copied.");
        } catch (ZipException e) {
            throw source.error(0, "the gzip data is damaged (" + e.getMessage() + ").");
        }
        unpackedBytes += Math.max(0, count);
        if (unpackedBytes > Limits.GZIP_GRACE + Limits.GZIP_RATIO * packedBytes) {
            throw source.error(
                    0,
                    "the gzip data expands more than " + Limits.GZIP_RATIO
                            + " times, which no real problem does. If this one is real, unzip it first.");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        (unpacked == null ? packed : unpacked).close();
    }
}
