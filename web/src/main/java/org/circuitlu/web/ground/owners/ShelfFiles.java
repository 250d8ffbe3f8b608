package org.circuitlu.web.ground.owners;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.web.ground.storage.DataFolder;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;

/** The files of stored things: all in a shelf's folder that is named {@code ID} or starts with {@code ID.} */
@Component
final class ShelfFiles {
    private static final Pattern NAME = Pattern.compile("(\\d{1,18})(\\..*)?");

    private final DataFolder data;

    ShelfFiles(DataFolder data) {
        this.data = data;
    }

    /** The bytes of each of these things that has files. */
    Map<Long, Long> sizes(Shelf shelf, Set<Long> ids) {
        Map<Long, Long> sizes = new HashMap<>();
        find(shelf, ids).forEach((path, id) -> sizes.merge(id, size(path.toFile()), Long::sum));
        return sizes;
    }

    void delete(Shelf shelf, Set<Long> ids) {
        try {
            for (Path path : find(shelf, ids).keySet()) {
                FileSystemUtils.deleteRecursively(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<Path, Long> find(Shelf shelf, Set<Long> ids) {
        Path folder = data.root().resolve(shelf.toString());
        String[] names = ids.isEmpty() ? null : folder.toFile().list();
        Map<Path, Long> found = new HashMap<>();
        for (String name : names == null ? new String[0] : names) {
            Matcher parts = NAME.matcher(name);
            if (parts.matches() && ids.contains(Long.valueOf(parts.group(1)))) {
                found.put(folder.resolve(name), Long.valueOf(parts.group(1)));
            }
        }
        return found;
    }

    /** With {@code File}, to which one that a running job has just renamed is empty and no error. */
    private static long size(File file) {
        File[] inside = file.listFiles();
        return inside == null
                ? file.length()
                : Arrays.stream(inside).mapToLong(ShelfFiles::size).sum();
    }
}
