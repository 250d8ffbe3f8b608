package org.circuitlu.web.engine.simulate;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NetlistException;
import org.circuitlu.circuit.NetlistFiles;
import org.circuitlu.circuit.NetlistLimits;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.intake.UnpackedFiles;

/**
 * Reads a netlist that may be compressed, or in an archive with the files that it includes. In each method
 * {@code main} names the archive's member to start from, and is empty to find it.
 */
public final class NetlistSource {
    private static final Pattern ANALYSIS = Pattern.compile("(?im)^[ \\t]*+\\.(op|tran|control)\\b");
    private static final Pattern NETLIST_NAME = Pattern.compile("(?i)\\.(cir|ckt|net|sp|spi|spice)$");
    private static final int MEMBERS_NAMED = 5;

    private NetlistSource() {}

    /** For the command line. Unless the file is an archive, its includes come from the disk. */
    public static Netlist readLocal(Intake intake, Path file, String main) throws IOException {
        try (UnpackedFiles unpacked = intake.unpack(file)) {
            if (unpacked.isArchive()) {
                return readMembers(unpacked, main);
            }
            NetlistFiles disk = NetlistFiles.onDisk();
            NetlistFiles files = new NetlistFiles() {
                @Override
                public InputStream open(String name) throws IOException {
                    return name.equals(file.toString())
                            ? unpacked.open(unpacked.names().get(0))
                            : disk.open(name);
                }

                @Override
                public Optional<String> resolve(String from, String reference) throws IOException {
                    return disk.resolve(from, reference);
                }
            };
            return Netlist.read(file.toString(), files, NetlistLimits.defaults());
        }
    }

    /** For an upload. It reaches nothing but its own members. */
    public static Netlist readUpload(Intake intake, InputStream in, String fileName, String main) throws IOException {
        try (UnpackedFiles unpacked = intake.unpack(in, fileName)) {
            return readMembers(unpacked, main);
        }
    }

    /** A refusal's message, with what to do about the limits that are set here. */
    public static String explain(NetlistException refusal) {
        String message = String.valueOf(refusal.getMessage());
        return refusal.isTooLarge() && message.contains("over the limit")
                ? message + " The limit follows the Java heap: start with a larger -Xmx."
                : message;
    }

    private static Netlist readMembers(UnpackedFiles unpacked, String main) throws IOException {
        NetlistFiles members = new NetlistFiles() {
            @Override
            public InputStream open(String name) throws IOException {
                return unpacked.open(name);
            }

            @Override
            public Optional<String> resolve(String from, String reference) {
                return unpacked.resolve(from, reference);
            }
        };
        return Netlist.read(mainMember(unpacked, main), members, NetlistLimits.defaults());
    }

    private static String mainMember(UnpackedFiles unpacked, String main) throws IOException {
        List<String> names = unpacked.names();
        if (names.isEmpty()) {
            throw new IllegalArgumentException("The archive holds no file.");
        }
        if (names.size() == 1) {
            return names.get(0);
        }
        if (!main.isEmpty()) {
            return unpacked.resolve("", main)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "The archive has no file named '" + main + "'. It holds " + some(names) + "."));
        }
        List<String> candidates = withAnalysis(unpacked);
        List<String> pool = candidates.isEmpty() ? names : candidates;
        List<String> likely = pool.size() == 1
                ? pool
                : pool.stream().filter(NETLIST_NAME.asPredicate()).toList();
        if (likely.size() != 1) {
            throw new IllegalArgumentException("It is not clear which file of the archive is the netlist: " + some(pool)
                    + ". Name it as the main file.");
        }
        return likely.get(0);
    }

    private static List<String> withAnalysis(UnpackedFiles unpacked) throws IOException {
        List<String> found = new ArrayList<>();
        int left = NetlistLimits.defaults().maxBytes();
        for (String name : unpacked.names()) {
            if (unpacked.size(name) <= left) {
                try (InputStream in = unpacked.open(name)) {
                    byte[] bytes = in.readAllBytes();
                    left -= bytes.length;
                    // Without its zero bytes, UTF-16 reads as ASCII.
                    String text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
                    if (ANALYSIS.matcher(text).find()) {
                        found.add(name);
                    }
                }
            }
        }
        return found;
    }

    private static String some(List<String> names) {
        String first = String.join(", ", names.subList(0, Math.min(MEMBERS_NAMED, names.size())));
        return names.size() > MEMBERS_NAMED ? first + " and " + (names.size() - MEMBERS_NAMED) + " more" : first;
    }
}
