package org.circuitlu.web.ground.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.owners.Ownership;
import org.circuitlu.web.ground.owners.Shelf;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * A table that the API lists: filtered, sorted and paged. It has only the rows that the current person may see.
 * A user's text is only ever the value of a parameter.
 *
 * @param columns what to select
 * @param source the table of a {@link Shelf}, perhaps an alias, and then its joins
 * @param id the column that breaks ties
 * @param sortColumns SQL for each value of {@code sort}, among them the default, {@code createdAt}
 */
public record ListedTable<T>(
        String columns, String source, String id, Map<String, String> sortColumns, RowMapper<T> reader) {
    private static final String DEFAULT_SORT = "createdAt";

    /** What {@code direction} means, for the API's reference. */
    public static final String DIRECTIONS = "asc or desc; by default the newest come first, and all else rises";

    public Optional<T> find(JdbcClient jdbc, long wanted) {
        return jdbc.sql("SELECT " + columns + " FROM " + source + " WHERE " + id + " = ? AND " + seen())
                .param(wanted)
                .query(reader)
                .optional();
    }

    /** One page of the rows that meet all the conditions. */
    public Listing<T> list(
            JdbcClient jdbc, Conditions conditions, @Nullable String sort, @Nullable String direction, Paging paging) {
        String where = " WHERE " + seen() + conditions.sql();
        List<Object> values = conditions.values();
        Map<Long, Ownership> owners = new LinkedHashMap<>();
        List<T> items = jdbc.sql("SELECT " + columns + ", " + id + " AS listed_id, " + Ownership.columns(alias())
                        + " FROM " + source + where + " ORDER BY " + orderBy(sort, direction) + " LIMIT ? OFFSET ?")
                .params(values)
                .params(paging.limit(), paging.offset())
                .query((row, number) -> {
                    Ownership ownership = Ownership.of(row);
                    if (ownership.shared() || !ownership.own()) {
                        owners.put(row.getLong("listed_id"), ownership);
                    }
                    return reader.mapRow(row, number);
                })
                .list();
        // A page that is not full tells the total, which saves a search a second reading of every row.
        if (items.size() < paging.limit() && (!items.isEmpty() || paging.offset() == 0)) {
            return new Listing<>(items, paging.offset() + items.size(), owners);
        }
        long total = jdbc.sql("SELECT COUNT(*) FROM " + source + where)
                .params(values)
                .query(Long.class)
                .single();
        return new Listing<>(items, total, owners);
    }

    private String seen() {
        return Shelf.ofTable(source.split(" ", -1)[0]).seen(alias());
    }

    private String alias() {
        String[] words = source.split(" ", -1);
        return words[Math.min(1, words.length - 1)];
    }

    private String orderBy(@Nullable String sort, @Nullable String direction) {
        String key = sort == null || sort.isBlank() ? DEFAULT_SORT : sort;
        String column = sortColumns.get(key);
        if (column == null) {
            throw new BadRequestException(
                    "sort must be one of " + String.join(", ", new TreeSet<>(sortColumns.keySet())) + ".");
        }
        String way = switch (direction == null ? "" : direction) {
            case "" -> key.equals(DEFAULT_SORT) ? "DESC" : "ASC";
            case "asc" -> "ASC";
            case "desc" -> "DESC";
            default -> throw new BadRequestException("direction must be asc or desc.");
        };
        return column + " " + way + " NULLS LAST, " + id + " " + way;
    }
}
