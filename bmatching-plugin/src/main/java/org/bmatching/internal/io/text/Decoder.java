package org.bmatching.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, UTF-16 or UTF-32 by the first bytes, and Windows-1252 if the first byte beyond ASCII is not UTF-8.
 * Nothing is ever replaced by a question mark.
 */
final class Decoder extends Reader {
    private final InputStream in;
    private final Source source;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private CharsetDecoder decoder;
    private boolean onlyAscii = true;
    private boolean ended;
    private long line = 1;

    Decoder(InputStream in, byte[] start, Source source) {
        this.in = in;
        this.source = source;
        decoder = charsetOf(start).newDecoder();
    }

    private static Charset charsetOf(byte[] start) {
        int word = start.length < 4 ? 0x20202020 : ByteBuffer.wrap(start).getInt();
        if (word == 0xfffe0000 || word == 0x0000feff) {
            return Charset.forName("UTF-32");
        }
        // Without a byte-order mark, UTF-16 shows in the zero bytes of its first two characters.
        if (word >>> 16 == 0xfffe || (word & 0x00ff00ff) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return word >>> 16 == 0xfeff || (word & 0xff00ff00) == 0 ? StandardCharsets.UTF_16BE : UTF_8;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(buffer, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        int count = ended ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        CoderResult result = decoder.reset().decode(bytes, chars.clear(), ended);
        chars.flip();
        char[] decoded = chars.array();
        for (int i = 0; i < chars.limit(); i++) {
            line += decoded[i] == '\n' ? 1 : 0;
            onlyAscii &= decoded[i] < 0x80;
        }
        if (result.isError() && onlyAscii && decoder.charset().equals(UTF_8)) {
            decoder = Charset.forName("windows-1252").newDecoder();
            source.note("The file is not UTF-8 (line " + line
                    + "), so it was read as Windows-1252. If names look wrong, save it as UTF-8.");
        } else if (result.isError()) {
            throw source.error(
                    line, "the bytes here are not " + decoder.charset() + " text. Maybe save the file as UTF-8.");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
