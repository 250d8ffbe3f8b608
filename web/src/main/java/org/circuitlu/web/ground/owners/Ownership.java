package org.circuitlu.web.ground.owners;

import io.swagger.v3.oas.annotations.media.Schema;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Whose a stored thing is. */
public record Ownership(
        @Schema(description = "A student's name, or Teacher")
        String owner,

        @Schema(description = "Whether it is the asker's own")
        boolean own,

        @Schema(description = "Whether the teacher has shared it with the class")
        boolean shared) {

    /** What a query must select for {@link #of}. */
    public static String columns(String row) {
        return row + ".owner_id AS owned_by, " + Shelf.ownerName(row) + " AS owner_name, " + row
                + ".shared AS owner_shares";
    }

    public static Ownership of(ResultSet row) throws SQLException {
        return new Ownership(
                row.getString("owner_name"),
                row.getLong("owned_by") == Person.current().id(),
                row.getBoolean("owner_shares"));
    }
}
