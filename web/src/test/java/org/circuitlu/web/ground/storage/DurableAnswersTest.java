package org.circuitlu.web.ground.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Workbench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "An open database cannot be copied there")
class DurableAnswersTest {
    @Test
    void whatAnAnswerShowsIsOnTheDisk(@TempDir Path folder) throws IOException {
        try (Workbench workbench = Workbench.start()) {
            Http http = workbench.http();
            long id = http.upload("/api/matrices", "a.mtx", "1 1 1\n1 1 2\n")
                    .expect(201)
                    .id();
            JdbcClient jdbc = workbench.bean(JdbcClient.class);
            // Stretches the moment between a commit and its write.
            jdbc.sql("SET WRITE_DELAY 600000").update();
            for (String path : List.of("/api/matrices/" + id, "/matrices/" + id)) {
                String name = "name-" + path.length();
                jdbc.sql("UPDATE matrix SET name = ?").param(name).update();
                assertTrue(http.get(path).text().contains(name));

                Files.copy(workbench.dataFolder().resolve("circuitlu.mv.db"), folder.resolve(name + ".mv.db"));
                JdbcClient copy =
                        JdbcClient.create(new DriverManagerDataSource("jdbc:h2:" + folder.resolve(name), "sa", ""));
                assertEquals(
                        name,
                        copy.sql("SELECT name FROM matrix").query(String.class).single());
            }
        }
    }
}
