package org.circuitlu.web.ground.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The filters of a list, as SQL. One that is null or blank is left out, and a user's text is only ever a value. */
public final class Conditions {
    /** Each condition with the value of its one parameter. */
    private final Map<String, Object> all = new LinkedHashMap<>();

    /** Rows with this text in any of the columns, whatever its case. */
    public Conditions text(@Nullable String text, String... columns) {
        String searched = "LOWER(CONCAT_WS(' ', " + String.join(", ", columns) + "))";
        return given("LOCATE(LOWER(?), " + searched + ") > 0", text, String::strip);
    }

    /** Rows whose column of {@link Tags} has this one. */
    public Conditions tag(String column, @Nullable String tag) {
        return given("LOCATE(?, " + column + ") > 0", tag, one -> Tags.joined(List.of(one.strip())));
    }

    /** Rows whose column has the value that {@code stored} makes of the text. */
    public Conditions equal(String column, @Nullable String text, Function<String, Object> stored) {
        return given(column + " = ?", text, stored);
    }

    /** Rows whose column has this id. */
    public Conditions id(String column, @Nullable Long id) {
        if (id != null) {
            all.put(column + " = ?", id);
        }
        return this;
    }

    /** To follow a condition. */
    String sql() {
        return all.keySet().stream().map(condition -> " AND " + condition).collect(Collectors.joining());
    }

    List<Object> values() {
        return List.copyOf(all.values());
    }

    private Conditions given(String sql, @Nullable String text, Function<String, Object> value) {
        if (text != null && !text.isBlank()) {
            all.put(sql, value.apply(text));
        }
        return this;
    }
}
