package org.circuitlu.web.ground.access;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import org.circuitlu.web.testing.Tab;
import org.circuitlu.web.testing.Workbench;
import org.circuitlu.web.testing.WorkbenchExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.Environment;

@ExtendWith(WorkbenchExtension.class)
class AccessTest {
    private static final String NOWHERE = "/api/nothing";

    @ParameterizedTest
    @CsvSource({
        "localhost, 404",
        "LOCALHOST:9, 404",
        "127.0.0.1:8080, 404",
        "[::1]:8080, 404",
        "other.example, 403",
        "localhost.other.example, 403",
        "127.0.0.1.other.example:8080, 403"
    })
    void answersOnlyToLoopbackNames(String host, int status, Workbench workbench) throws IOException {
        // Java's HTTP client will not send a Host header of our choosing.
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), workbench.port())) {
            String request = "GET " + NOWHERE + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            String answer = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertTrue(answer.startsWith("HTTP/1.1 " + status), answer);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Sec-Fetch-Site, cross-site",
        "Sec-Fetch-Site, same-site",
        "Origin, http://other.example",
        "Origin, http://127.0.0.1:1",
        "Origin, null"
    })
    void refusesWritesFromOtherSitesButLetsThemLink(String header, String value, Http http) {
        Http foreign = http.with(header, value);
        assertTrue(foreign.post(NOWHERE, "{}").problem(403).contains("another site"));
        foreign.delete(NOWHERE).problem(403);
        foreign.get("/api/docs").expect(200);
    }

    @Test
    void takesWritesFromItsOwnPagesAndFromPrograms(Http http, Workbench workbench) {
        http.post(NOWHERE, "{}").problem(404);
        http.with("Origin", workbench.url("")).post(NOWHERE, "{}").problem(404);
        http.with("Sec-Fetch-Site", "same-origin").post(NOWHERE, "{}").problem(404);
    }

    @Test
    void browsersRefuseInlineScript(Tab tab) {
        tab.expectConsoleError("Content Security Policy");
        Object ran = tab.open("/").evaluate("""
                () => {
                  const script = document.createElement('script');
                  script.textContent = 'window.ran = true';
                  document.head.append(script);
                  return 'ran' in window;
                }""");
        assertEquals(false, ran);
    }

    @Test
    void hasNoDatabaseConsoleAndListensOnLoopback(Http http, Workbench workbench) {
        Response page = http.get("/h2-console").expect(404);
        assertTrue(page.text().contains("There is nothing at this address."));
        assertFalse(page.header("Content-Security-Policy").contains("unsafe"));
        assertEquals("nosniff", page.header("X-Content-Type-Options"));
        assertEquals("127.0.0.1", workbench.bean(Environment.class).getProperty("server.address"));
    }

    @Test
    void aPasswordGuardsEveryPath() {
        try (Workbench guarded = Workbench.start("--circuitlu.password=grün 7")) {
            Http http = guarded.http();
            for (String path : List.of("/", "/api/openapi", "/css/base.css", "/error")) {
                assertTrue(http.get(path).expect(401).header("WWW-Authenticate").startsWith("Basic"));
            }
            signedIn(http, "ada:wrong").get("/api/openapi").problem(401);
            signedIn(http, "ada:").get("/api/openapi").problem(401);
            signedIn(http, "ada:grün 7").get("/api/docs").expect(200);
            signedIn(http, ":grün 7").get("/api/docs").expect(200);
            signedIn(http, "ada:grün 7")
                    .with("Origin", "http://other.example")
                    .post(NOWHERE, "{}")
                    .problem(403);
        }
    }

    private static Http signedIn(Http http, String credentials) {
        return http.with(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8)));
    }
}
