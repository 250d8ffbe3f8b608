package org.circuitlu.web.ground.tables;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.owners.Shelf;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Tags, and the column {@code tags} that holds each between commas, as in ",mesh,paper,". */
public final class Tags {
    private static final int LONGEST = 40;
    private static final int MOST = 20;

    private Tags() {}

    /** Without blank and repeated ones. */
    public static List<String> checked(List<String> given) {
        List<String> tags = given.stream()
                .filter(Objects::nonNull)
                .map(Names::oneLine)
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .toList();
        if (tags.size() > MOST || tags.stream().anyMatch(tag -> tag.length() > LONGEST || tag.contains(","))) {
            throw new BadRequestException(
                    "There may be " + MOST + " tags, each of up to " + LONGEST + " characters and with no comma.");
        }
        return tags;
    }

    /** The column's value. That of one tag is found in that of every list which has it. */
    public static String joined(List<String> tags) {
        return "," + String.join(",", tags) + ",";
    }

    public static List<String> of(ResultSet row) throws SQLException {
        return Arrays.stream(row.getString("tags").split(",", -1))
                .filter(tag -> !tag.isEmpty())
                .toList();
    }

    /** Those of the table's rows that the current person may see, in alphabetical order. */
    public static List<String> inUse(JdbcClient jdbc, String table) {
        return jdbc
                .sql("SELECT DISTINCT tags FROM " + table + " WHERE "
                        + Shelf.ofTable(table).seen(table))
                .query((row, number) -> of(row))
                .list()
                .stream()
                .flatMap(List::stream)
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }
}
