package org.circuitlu.web.ground.owners;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;
import org.circuitlu.web.engine.EnumNames;
import org.circuitlu.web.ground.http.NotFoundException;

/**
 * A table of things that have an owner and can be in the bin. Its methods give SQL conditions on a row of that table,
 * for the {@linkplain Person#current current person}. Every query of such a table needs one.
 */
public enum Shelf {
    MATRICES("matrix"),
    RUNS("run"),
    SIMULATIONS("simulation"),
    COMPARISONS("comparison"),
    ASSIGNMENTS("assignment");

    private final String table;

    Shelf(String table) {
        this.table = table;
    }

    public static Shelf ofTable(String table) {
        return Arrays.stream(values())
                .filter(shelf -> shelf.table.equals(table))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The table " + table + " has no owners."));
    }

    /** By its name in routes. */
    public static Optional<Shelf> named(String plural) {
        return Arrays.stream(values())
                .filter(shelf -> shelf.toString().equals(plural))
                .findFirst();
    }

    static Shelf require(String plural) {
        return named(plural)
                .orElseThrow(() ->
                        new NotFoundException("'" + plural + "' is not one of " + Arrays.toString(values()) + "."));
    }

    /** An SQL expression for searches: the name of the student who owns a row, or null. */
    public static String studentName(String row) {
        return "CASE WHEN " + row + ".owner_id > 0 THEN " + ownerName(row) + " END";
    }

    static String ownerName(String row) {
        return "(SELECT name FROM person WHERE person.id = " + row + ".owner_id)";
    }

    /** The row may be read. What is shared takes along what it needs: a comparison its members, a run its matrix. */
    public String seen(String row) {
        Person person = Person.current();
        if (person.teaches()) {
            return present(row);
        }
        String needed = switch (this) {
            case MATRICES -> " OR " + row + ".id IN (SELECT matrix_id FROM run WHERE " + RUNS.seen("run") + ")";
            case RUNS, SIMULATIONS ->
                " OR " + row + ".id IN (SELECT " + table + "_id FROM comparison_" + table
                        + " JOIN comparison c ON c.id = comparison_id WHERE c.shared AND c.deleted_at IS NULL)";
            case COMPARISONS, ASSIGNMENTS -> "";
        };
        return present(row) + " AND (" + row + ".owner_id = " + person.id() + " OR " + row + ".shared" + needed + ")";
    }

    /** The row is this person's own, and not in the bin. */
    public String own(String row) {
        return present(row) + " AND " + row + ".owner_id = " + Person.current().id();
    }

    /** The row may be changed, in the bin or out of it. */
    static String changeable(String row) {
        Person person = Person.current();
        return person.teaches() ? "TRUE" : row + ".owner_id = " + person.id();
    }

    /** A run is in the bin with its matrix, but is not marked: so it comes back with it, unless it was deleted too. */
    String present(String row) {
        String itself = row + ".deleted_at IS NULL";
        return this == RUNS
                ? itself + " AND " + row + ".matrix_id NOT IN (SELECT id FROM matrix WHERE deleted_at IS NOT NULL)"
                : itself;
    }

    /** Also the word for one such thing. */
    String table() {
        return table;
    }

    /** The one answer for what does not exist and for what is someone else's. */
    NotFoundException missing(long id) {
        String noun = this == COMPARISONS ? "saved comparison or experiment" : table;
        return new NotFoundException("There is no " + noun + " " + id + ".");
    }

    /** Its name in routes, and that of its folder. */
    @JsonValue
    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
