package org.circuitlu.web.ground.jobs;

import org.circuitlu.web.ground.owners.Shelf;
import org.circuitlu.web.ground.tables.ListedTable;

/**
 * How one kind of job is stored. In all of its SQL, the kind's own table is {@code j}.
 *
 * @param noun the name of its table; with {@code _id}, of its sequence; and in the plural, of its folder and its routes
 * @param searched the column that a search reads, beside the name and the tags
 * @param inputFile the one file of a job's folder that is no result, and stays if the job does not finish
 */
public record JobKind<J extends StoredJob>(
        String noun, Class<J> type, ListedTable<J> table, String searched, String inputFile) {
    Shelf shelf() {
        return Shelf.ofTable(noun);
    }

    String plural() {
        return noun + "s";
    }
}
