package org.circuitlu.web.ground.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Values for the columns of one row. The names go into SQL as they are; the values only as parameters. */
public final class Columns {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    public Columns set(String column, @Nullable Object value) {
        values.put(column, value);
        return this;
    }

    public void insertInto(JdbcClient jdbc, String table) {
        jdbc.sql("INSERT INTO " + table + " (" + String.join(", ", values.keySet()) + ") VALUES (?"
                        + ", ?".repeat(values.size() - 1) + ")")
                .params(new ArrayList<>(values.values()))
                .update();
    }

    /** Sets them in the row with this id, if that also meets the condition. */
    public void update(JdbcClient jdbc, String table, long id, String condition) {
        jdbc.sql("UPDATE " + table + " SET " + String.join(" = ?, ", values.keySet()) + " = ? WHERE id = ? AND "
                        + condition)
                .params(new ArrayList<>(values.values()))
                .param(id)
                .update();
    }
}
