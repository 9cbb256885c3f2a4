package org.bmatching.internal.io.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** One input as text. This is the only place that unzips and decodes; it also collects the reader's notes. */
public final class Source implements Closeable {
    private static final int PEEK = 1 << 16;
    private static final int QUOTED_LENGTH = 60;
    private static final int LISTED = 12;

    public final String name;
    public final List<String> notes = new ArrayList<>();
    public final LoadOverrides overrides = new LoadOverrides();
    public final BufferedReader text;
    /** The first part of the text, for telling formats apart. */
    public final String head;

    /** The bytes of a zip archive, which has no text; else null. */
    public final byte @Nullable [] workbook;

    /** The sheet of a workbook that the user chose. */
    public @Nullable String sheet;

    private final Errors errors;

    /** Makes the public exception, whose constructor users have no need of. */
    public interface Errors {
        InputException at(String file, long line, String cause);
    }

    public Source(InputStream stream, String name, Errors errors) throws IOException {
        this.errors = errors;
        this.name = name;
        BufferedInputStream bytes = new BufferedInputStream(stream, PEEK);
        byte[] start = peek(bytes);
        if (start.length >= 2 && start[0] == 0x1f && start[1] == (byte) 0x8b) {
            bytes = new BufferedInputStream(new Gunzip(bytes, this), PEEK);
            start = peek(bytes);
        }
        if (start.length == 4 && start[0] == (byte) 0xd0 && start[1] == (byte) 0xcf && start[2] == 0x11) {
            throw error(0, "this is an old or encrypted workbook. Maybe save it as xlsx, without a password.");
        }
        workbook = start.length == 4 && start[0] == 'P' && start[1] == 'K' && start[2] == 3
                ? bytes.readNBytes(Limits.WORKBOOK_UNPACKED)
                : null;
        if (workbook != null) {
            text = noText(bytes);
            head = "";
            return;
        }
        text = new BufferedReader(Text.of(bytes, this), PEEK);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        text.mark(PEEK);
        CharBuffer buffer = CharBuffer.allocate(PEEK - 1);
        int read = 0;
        while (buffer.hasRemaining() && read >= 0) {
            read = text.read(buffer);
        }
        text.reset();
        head = buffer.flip().toString();
        if (head.isBlank() && buffer.limit() < PEEK - 1) {
            throw error(0, "the file is empty.");
        }
        if (head.indexOf('\0') >= 0) {
            throw error(head.substring(0, head.indexOf('\0') + 1).lines().count(), "this is binary data, not text.");
        }
    }

    private BufferedReader noText(InputStream bytes) {
        return new BufferedReader(new java.io.Reader() {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                throw error(0, "this is a zip archive or a workbook, where text is needed.");
            }

            @Override
            public void close() throws IOException {
                bytes.close();
            }
        });
    }

    /** The file behind a name, which for a workbook may end in # and a sheet. */
    public static Path withoutSheet(Path name) {
        return Files.exists(name)
                ? name
                : name.resolveSibling(String.valueOf(name.getFileName()).replaceFirst("(?i)(\\.xls[xm])#.+", "$1"));
    }

    public static Source open(Path name, Errors errors) throws IOException {
        Path file = withoutSheet(name);
        if (Files.isDirectory(file)) {
            throw errors.at(file.toString(), 0, "this is a folder, not a file.");
        }
        InputStream stream;
        try {
            stream = Files.newInputStream(file);
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw errors.at(
                    file.toString(),
                    0,
                    e instanceof NoSuchFileException ? "no such file." : "no permission to read it.");
        }
        try {
            Source source = new Source(stream, name.toString(), errors);
            source.sheet = file.equals(name)
                    ? null
                    : name.toString().substring(file.toString().length() + 1);
            return source;
        } catch (IOException e) {
            stream.close();
            throw e;
        }
    }

    /** Opens a further file of the same problem. */
    public Source open(Path other) throws IOException {
        return open(other, errors);
    }

    public InputException error(long line, String cause) {
        return errors.at(name, line, cause);
    }

    public void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    /** The user's text in quotes, cut to a length that suits a message. */
    public static String quote(Object text) {
        String plain = String.valueOf(text).replaceAll("\\p{Cc}", " ");
        return '"' + (plain.length() > QUOTED_LENGTH ? plain.substring(0, QUOTED_LENGTH) + "..." : plain) + '"';
    }

    /** The first few of a list, for a message. */
    public static String some(Collection<String> items) {
        return some(items, item -> item);
    }

    public static <T> String some(Collection<T> items, Function<T, String> text) {
        return items.stream().limit(LISTED).map(text).collect(Collectors.joining(", "))
                + (items.size() > LISTED ? " and " + (items.size() - LISTED) + " more" : "");
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private static byte[] peek(BufferedInputStream bytes) throws IOException {
        bytes.mark(4);
        byte[] start = bytes.readNBytes(4);
        bytes.reset();
        return start;
    }
}
