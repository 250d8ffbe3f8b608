package org.circuitlu.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbenchLauncherTest {
    private static final String URL = "http://127.0.0.1:8080/";

    @ParameterizedTest
    @CsvSource({
        "Linux, DISPLAY, xdg-open",
        "Linux, WAYLAND_DISPLAY, xdg-open",
        "Linux, HOME, ''",
        "Mac OS X, HOME, open",
        "Mac OS X, SSH_CONNECTION, ''",
        "Windows 11, HOME, rundll32",
        "Windows 11, CI, ''"
    })
    void opensTheBrowserOnlyOnADesktop(String system, String variable, String opener) {
        List<String> command = WorkbenchLauncher.browserCommand(system, Map.of(variable, "set"), URL);
        assertEquals(opener, command.stream().findFirst().orElse(""));
        assertEquals(!opener.isEmpty(), command.contains(URL));
    }
}
