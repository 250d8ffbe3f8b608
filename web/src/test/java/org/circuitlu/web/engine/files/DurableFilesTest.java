package org.circuitlu.web.engine.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurableFilesTest {
    @TempDir
    Path folder;

    @Test
    void makesFoldersAndReplacesContent() throws IOException {
        Path file = folder.resolve("a/b/file");
        DurableFiles.write(file, out -> out.write('1'));
        DurableFiles.write(file, out -> {
            out.write('2');
            assertEquals("1", Files.readString(file));
            out.close();
        });
        assertEquals("2", Files.readString(file));
    }

    @Test
    void aFailedWriteChangesNothing() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        IOException failure = assertThrows(
                IOException.class,
                () -> DurableFiles.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }));
        assertEquals("old", Files.readString(file));
        assertEquals(List.of("file"), List.of(folder.toFile().list()));
        assertTrue(DiskFull.caused(new IllegalStateException(new UncheckedIOException(failure))));
        assertFalse(DiskFull.caused(new IOException("Broken pipe")));
    }
}
