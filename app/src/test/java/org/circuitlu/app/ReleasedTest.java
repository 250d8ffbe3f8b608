package org.circuitlu.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What has been released stays. With {@code -Drecord-release}, all that this build offers joins the list. */
class ReleasedTest {
    private static final Path RELEASED = Path.of("src/test/resources/released.txt");

    @Test
    void nothingReleasedIsGone() throws IOException, URISyntaxException {
        SortedSet<String> released = new TreeSet<>(Files.readAllLines(RELEASED));
        SortedSet<String> offered = Promises.ofThisBuild();

        List<String> breaks = breaks(released, offered);
        assertTrue(breaks.isEmpty(), "Programs written for a release would break:\n" + String.join("\n", breaks));

        if (Boolean.getBoolean("record-release")) {
            Files.writeString(RELEASED, String.join("\n", offered) + "\n");
        }
    }

    @Test
    void onlyALossOrANewDutyIsABreak() {
        Set<String> released = Set.of("type A", "abstract A old()", "route /a GET", "route /b GET");
        Set<String> offered = Set.of("type A", "abstract A added()", "type B", "abstract B any()", "route /a GET");

        assertEquals(List.of("gone: route /b GET", "new: abstract A added()"), breaks(released, offered));
    }

    private static List<String> breaks(Collection<String> released, Collection<String> offered) {
        Stream<String> gone =
                released.stream().filter(line -> !line.startsWith(Promises.DUTY) && !offered.contains(line));
        Stream<String> duties = offered.stream()
                .filter(line -> line.startsWith(Promises.DUTY) && !released.contains(line))
                .filter(line -> released.contains("type " + line.split(" ")[1]));
        return Stream.concat(gone.map(line -> "gone: " + line), duties.map(line -> "new: " + line))
                .toList();
    }
}
