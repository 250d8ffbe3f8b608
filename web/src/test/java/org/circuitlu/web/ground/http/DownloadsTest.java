package org.circuitlu.web.ground.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.MediaType;

class DownloadsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "add20 | add20-x.mtx",
                "../../notes | notes-x.mtx",
                "<b>\"bold\"</b> | b_bold_b_-x.mtx",
                "=SUM(A1) | SUM(A1)-x.mtx",
                "'two\r\nlines' | two_lines-x.mtx",
                "Größe 回路 | Größe 回路-x.mtx",
                "/// | circuitlu-x.mtx"
            })
    void makesAnyNameASafeFileName(String name, String expected) {
        String header = header(name);
        assertTrue(header.matches("attachment; [ -~]+"), header);
        assertEquals(expected, ContentDisposition.parse(header).getFilename());
    }

    @Test
    void keepsALongNameWithinWhatFileSystemsTake() {
        String name = ContentDisposition.parse(header("𠮷".repeat(300))).getFilename();
        assertTrue(name.endsWith("𠮷-x.mtx") && name.getBytes(StandardCharsets.UTF_8).length <= 255, name);
    }

    private static String header(String name) {
        return Downloads.attachment(name, "-x.mtx", MediaType.TEXT_PLAIN)
                .build()
                .getHeaders()
                .getFirst("Content-Disposition");
    }
}
