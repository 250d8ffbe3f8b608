package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was ignored or guessed. Each note is kept once, with the first line that caused it. */
final class Notes {
    private static final int KEPT = 50;

    private final String mainFile;
    private final Map<String, String> places = new LinkedHashMap<>();
    private boolean overflowed;

    Notes(String mainFile) {
        this.mainFile = mainFile;
    }

    void add(Card card, String note) {
        put((card.file().equals(mainFile) ? "Line " : card.file() + ", line ") + card.line() + ": ", note);
    }

    void add(String note) {
        put("", note);
    }

    List<String> toList() {
        List<String> notes = new ArrayList<>();
        places.forEach((note, place) -> notes.add(place + note));
        if (overflowed) {
            notes.add("Further notes are left out.");
        }
        return List.copyOf(notes);
    }

    private void put(String place, String note) {
        if (places.size() < KEPT) {
            places.putIfAbsent(note, place);
        } else {
            overflowed |= !places.containsKey(note);
        }
    }
}
