package org.circuitlu.circuit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** See {@link NetlistFiles#onDisk()}. */
final class DiskFiles implements NetlistFiles {
    @Override
    public InputStream open(String name) throws IOException {
        return Files.newInputStream(Path.of(name));
    }

    @Override
    public Optional<String> resolve(String from, String reference) throws IOException {
        // Netlists written on Windows separate folders with backslashes.
        String path = reference.replace('\\', '/');
        try {
            for (Path candidate : List.of(Path.of(from).resolveSibling(path), Path.of(path))) {
                if (Files.isRegularFile(candidate)) {
                    return Optional.of(candidate.toRealPath().toString());
                }
            }
            return Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
