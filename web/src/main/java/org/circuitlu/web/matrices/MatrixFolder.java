package org.circuitlu.web.matrices;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.web.engine.files.DurableFiles;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.pattern.PatternValues;
import org.circuitlu.web.engine.pattern.PatternWriter;

/** The two files of each matrix: its content, and its pattern for the viewer. */
final class MatrixFolder {
    private static final Pattern OWN_FILE = Pattern.compile("(\\d{1,18})\\.(?:matrix|pattern)|.*\\.partial");

    private final Path folder;

    MatrixFolder(Path folder) {
        this.folder = folder;
    }

    Path pattern(long id) {
        return folder.resolve(id + ".pattern");
    }

    void write(long id, MatrixContent content) throws IOException {
        PatternWriter.write(pattern(id), content.matrix(), null, null, PatternValues.of(content.matrix()));
        writeContent(id, content);
    }

    void writeContent(long id, MatrixContent content) throws IOException {
        DurableFiles.write(content(id), out -> MatrixCodec.write(content, out));
    }

    MatrixContent read(long id) throws IOException {
        try (InputStream in = open(id)) {
            return MatrixCodec.read(in);
        }
    }

    List<String> readLabels(long id) throws IOException {
        try (InputStream in = open(id)) {
            return MatrixCodec.readLabels(in);
        }
    }

    void delete(long id) throws IOException {
        Files.deleteIfExists(content(id));
        Files.deleteIfExists(pattern(id));
    }

    /** Removes what an interrupted upload or deletion left behind. */
    void keepOnly(Set<Long> ids) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, Files::isRegularFile)) {
            for (Path file : files) {
                Matcher name = OWN_FILE.matcher(String.valueOf(file.getFileName()));
                if (name.matches() && (name.group(1) == null || !ids.contains(Long.valueOf(name.group(1))))) {
                    Files.delete(file);
                }
            }
        }
    }

    private Path content(long id) {
        return folder.resolve(id + ".matrix");
    }

    private InputStream open(long id) throws IOException {
        return new BufferedInputStream(Files.newInputStream(content(id)));
    }
}
