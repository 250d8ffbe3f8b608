package org.circuitlu.web.ground.startup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.settings.Settings;
import org.circuitlu.web.engine.settings.StartupException;
import org.circuitlu.web.ground.storage.DataFolder;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(WorkbenchExtension.class)
class StartupTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "--server.address=0.0.0.0, needs a password",
        "--server.address=, needs a password",
        "--server.port=70000, from 0 to 65535",
        "--server.port=many, server.port",
        "--circuitlu.limits.rows=0, circuitlu.limits.rows must be at least 1",
        "--circuitlu.limits.upload-size=huge, circuitlu.limits.upload-size",
        "--circuitlu.limits.colums=5, circuitlu.limits.colums",
        "--circuitlu.data-dir=, data-dir is empty"
    })
    void namesTheSettingThatIsWrong(String setting, String expected) {
        assertRefused(folder, expected, setting);
    }

    @Test
    void refusesAPortInUseAndLeavesTheFolderFree() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused(
                    folder, "Port " + taken.getLocalPort() + " is in use", "--server.port=" + taken.getLocalPort());
        }
        DataFolder.claim(folder).close();
    }

    @Test
    void refusesAFolderThatIsClaimed() {
        try (DataFolder first = DataFolder.claim(folder)) {
            assertRefused(first.root(), "Another CircuitLU is using");
        }
    }

    @Test
    void refusesAFileAsTheFolder() throws IOException {
        assertRefused(Files.createFile(folder.resolve("notes.txt")), "it is a file");
    }

    @Test
    void leavesFilesAloneThatNoDatabaseKnows() throws IOException {
        Path usersFile = Files.createFile(
                Files.createDirectories(folder.resolve("runs/2024")).resolve("results.txt"));
        assertRefused(folder, "it has files under runs");
        assertTrue(Files.exists(usersFile));
    }

    @Test
    void clearsItsScratchFilesAndNothingElse() throws IOException {
        Path leftover;
        Path usersFile =
                Files.createFile(Files.createDirectory(folder.resolve("tmp")).resolve("notes.partial"));
        try (DataFolder first = DataFolder.claim(folder)) {
            leftover = Files.createFile(first.scratch().resolve("upload"));
        }
        DataFolder.claim(folder).close();
        assertFalse(Files.exists(leftover));
        assertTrue(Files.exists(usersFile));
    }

    @Test
    void theCommandLineHasTheWorkbenchsLimits(Workbench workbench) {
        assertEquals(workbench.bean(Limits.class), Settings.limits());
        assertTrue(Settings.limits().rows() > 5_600_000 && Settings.limits().entries() > 60_000_000);
    }

    private static void assertRefused(Path data, String expected, String... settings) {
        String message = assertThrows(
                        StartupException.class,
                        () -> Workbench.startOn(data, settings).close())
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}
