package org.bmatching.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.optaplanner.core.config.solver.SolverConfig;

/** Reads the solver XML of {@code --config}, and puts OptaPlanner's complaints about it on one line. */
final class CustomConfig {
    private CustomConfig() {}

    static SolverConfig read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new UsageException(file + ": no such file.");
        }
        try (InputStream xml = Files.newInputStream(file)) {
            return SolverConfig.createFromXmlInputStream(xml);
        } catch (IOException | RuntimeException e) {
            throw refusal(file, e);
        }
    }

    static UsageException refusal(Path file, Exception failure) {
        Throwable cause = failure;
        String line = "";
        while (true) {
            line = cause instanceof org.xml.sax.SAXParseException xml && xml.getLineNumber() > 0
                    ? ":" + xml.getLineNumber()
                    : line;
            if (cause.getCause() == null || cause.getCause().getMessage() == null) {
                return new UsageException(file + line + ": " + cause.getMessage());
            }
            cause = cause.getCause();
        }
    }
}
