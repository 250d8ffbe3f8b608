package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.circuitlu.web.ground.access.ServerAccess;
import org.circuitlu.web.ground.jobs.JobQuery;
import org.circuitlu.web.ground.tables.Conditions;
import org.circuitlu.web.ground.tables.Paging;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/**
 * Asks this workbench for the list of runs and for the newest run, as a browser would. The first requests of a JVM load
 * thousands of classes, which takes several times as long as the pages themselves.
 */
@Component
public final class WarmUp {
    private static final int TIMEOUT_MILLIS = 5000;

    private final RunStore runs;
    private final Environment environment;

    WarmUp(RunStore runs, Environment environment) {
        this.runs = runs;
        this.environment = environment;
    }

    /** Returns whether all was answered. Only speed is lost if not, as under a certificate that Java does not trust. */
    public boolean visitPages() {
        try {
            for (String path : paths()) {
                fetch(path);
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private List<String> paths() {
        List<String> paths = new ArrayList<>(List.of("/runs", "/js/runs/list.js", "/api/runs", "/api/runs/tags"));
        for (Run run :
                runs.search(JobQuery.DONE, new Conditions(), new Paging(1, 1)).items()) {
            paths.add("/runs/" + run.id());
            Stream.of("", "/outlines", "/patterns/factors", "/timelines")
                    .forEach(part -> paths.add("/api/runs/" + run.id() + part));
        }
        return paths;
    }

    private void fetch(String path) throws IOException {
        URLConnection connection =
                URI.create(ServerAccess.url(environment)).resolve(path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty(HttpHeaders.ACCEPT, "*/*");
        ServerAccess.password(environment)
                .map(password -> "Basic " + HttpHeaders.encodeBasicAuth("warm-up", password, StandardCharsets.UTF_8))
                .ifPresent(credentials -> connection.setRequestProperty(HttpHeaders.AUTHORIZATION, credentials));
        try (InputStream answer = connection.getInputStream()) {
            answer.transferTo(OutputStream.nullOutputStream());
        }
    }
}
