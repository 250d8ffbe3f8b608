package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What reading a netlist turns up: notes on what was ignored or guessed, and obstacles to simulating it. Reading goes
 * on past an obstacle, so that all are known at once. Each finding is kept once, with the first line that caused it.
 */
final class Findings {
    private static final int NOTES_KEPT = 50;
    private static final int OBSTACLES_KEPT = 100;
    private static final int DEVICES_NAMED = 5;

    /** The devices that share one stand-in. */
    private static final class Replaced {
        final List<String> first = new ArrayList<>();
        int count;
    }

    private final String mainFile;
    private final Map<String, String> notes = new LinkedHashMap<>();
    private final Map<String, Refusal> obstacles = new LinkedHashMap<>();
    private final Map<String, Replaced> standIns = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean moreNotes;
    private boolean moreObstacles;
    private boolean fatal;

    Findings(String mainFile) {
        this.mainFile = mainFile;
    }

    void note(Card card, String note) {
        put(place(card), note);
    }

    void note(String note) {
        put("", note);
    }

    void warn(Card card, String warning) {
        warn(place(card) + warning);
    }

    /** A reason to distrust the results. */
    void warn(String warning) {
        if (warnings.size() < DEVICES_NAMED) {
            warnings.add(warning);
        } else {
            note(warning);
        }
    }

    /** Reads one card. A refusal of it is kept, and leaves no matrix; only one for a limit ends the reading. */
    void attempt(Runnable reading) {
        try {
            reading.run();
        } catch (Refusal refusal) {
            refuse(refusal);
        }
    }

    void refuse(Refusal refusal) {
        if (refusal.isTooLarge()) {
            throw refusal;
        }
        fatal = true;
        keep(refusal);
    }

    /** An obstacle that leaves the pattern as it is; {@code instead} says what the matrix is made with. */
    void waive(Card card, String problem, String instead) {
        keep(card.refuse(problem));
        replaced(place(card) + instead);
    }

    /** The same for a device; {@code standIn} ends the sentence "For m1 and m2, ...". */
    void standIn(Refusal obstacle, String device, String standIn) {
        keep(obstacle);
        Replaced devices = replaced(standIn);
        if (devices.count++ < DEVICES_NAMED) {
            devices.first.add(device);
        }
    }

    boolean isFatal() {
        return fatal;
    }

    /** Throws all obstacles as one, unless there are none or stand-ins are wanted and enough. */
    void conclude(boolean withStandIns) {
        if (fatal || (!withStandIns && !obstacles.isEmpty())) {
            List<Refusal> all = new ArrayList<>(obstacles.values());
            all.sort(Comparator.comparing((Refusal one) -> one.file().equals(mainFile) ? "" : one.file())
                    .thenComparing(Refusal::line));
            if (moreObstacles) {
                all.add(new Refusal(mainFile, 0, "Further obstacles are left out.", false));
            }
            throw new Refusal(all, !fatal);
        }
    }

    List<String> notes() {
        List<String> all = new ArrayList<>();
        notes.forEach((note, place) -> all.add(place + note));
        if (moreNotes) {
            all.add("Further notes are left out.");
        }
        return List.copyOf(all);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    List<String> standIns() {
        List<String> all = new ArrayList<>();
        standIns.forEach((standIn, devices) -> {
            int unnamed = devices.count - devices.first.size();
            String names = String.join(", ", devices.first)
                    + (unnamed > 0 ? String.format(Locale.ROOT, " and %,d more", unnamed) : "");
            all.add(devices.count == 0 ? standIn : "For " + names + ", " + standIn);
        });
        return List.copyOf(all);
    }

    private Replaced replaced(String standIn) {
        boolean room = standIns.size() < OBSTACLES_KEPT || standIns.containsKey(standIn);
        return standIns.computeIfAbsent(room ? standIn : "there are further stand-ins.", key -> new Replaced());
    }

    private void keep(Refusal refusal) {
        String key = refusal.file() + ":" + refusal.line() + ":" + refusal.getMessage();
        if (obstacles.size() < OBSTACLES_KEPT) {
            obstacles.putIfAbsent(key, refusal);
        } else {
            moreObstacles |= !obstacles.containsKey(key);
        }
    }

    private String place(Card card) {
        return (card.file().equals(mainFile) ? "Line " : card.file() + ", line ") + card.line() + ": ";
    }

    private void put(String place, String note) {
        if (notes.size() < NOTES_KEPT) {
            notes.putIfAbsent(note, place);
        } else {
            moreNotes |= !notes.containsKey(note);
        }
    }
}
