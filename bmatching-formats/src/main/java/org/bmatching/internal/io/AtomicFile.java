package org.bmatching.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** Writes a file beside its place and then moves it there, so that nobody ever sees a part of it. */
public final class AtomicFile {
    private AtomicFile() {}

    /** What goes into the file. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** The same for a file that is no text. */
    public interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Fails now if {@link #write} would fail for want of a folder or of permission. */
    public static void checkWritable(Path file) throws IOException {
        if (!isStream(file)) {
            Files.delete(createBeside(file));
        }
    }

    /** Writes UTF-8, gzipped if the name ends in {@code .gz}. */
    public static void write(Path file, Content content) throws IOException {
        writeBytes(file, bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
            content.writeTo(out);
            out.flush();
        });
    }

    public static void writeBytes(Path file, Bytes content) throws IOException {
        if (isStream(file)) {
            writeDirectly(file, file, content);
            return;
        }
        Path draft = createBeside(file);
        try {
            writeDirectly(draft, file, content);
            try (java.nio.channels.FileChannel channel =
                    java.nio.channels.FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            if (Files.exists(file)
                    && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
            }
            Files.move(draft, target(file), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A device or a pipe cannot be replaced, and neither can whatever a name such as /dev/stdout leads to. */
    private static boolean isStream(Path file) {
        return Files.exists(file)
                && !Files.isDirectory(file)
                && (!Files.isRegularFile(file)
                        || file.toAbsolutePath().toString().matches("/dev/(std\\w+|fd/\\d+)"));
    }

    private static Path target(Path file) throws IOException {
        return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    }

    private static Path createBeside(Path file) throws IOException {
        Path target = target(file);
        if (Files.isDirectory(target)) {
            throw new IOException(file + ": cannot be written, since it is a folder.");
        }
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new IOException(file + ": cannot be written, since it is read-only.");
        }
        try {
            return Files.createFile(
                    target.resolveSibling(".bmatching-" + Long.toHexString(new Random().nextLong()) + ".tmp"));
        } catch (IOException e) {
            boolean hasFolder = target.getParent() != null && Files.isDirectory(target.getParent());
            throw new IOException(
                    file + ": cannot be written, since its folder "
                            + (hasFolder ? "does not allow it." : "does not exist."),
                    e);
        }
    }

    private static void writeDirectly(Path file, Path name, Bytes content) throws IOException {
        boolean gzip = name.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        try (OutputStream bytes = Files.newOutputStream(file);
                OutputStream out =
                        gzip ? new GZIPOutputStream(bytes, 1 << 16) : new java.io.BufferedOutputStream(bytes)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new IOException(name + ": cannot be written: " + e.getMessage(), e);
        }
    }
}
