package org.circuitlu.web.engine.simulate;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NetlistException;
import org.circuitlu.circuit.NetlistFiles;
import org.circuitlu.circuit.NetlistLimits;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.intake.UnpackedFiles;
import org.jspecify.annotations.Nullable;

/**
 * A netlist that may be compressed, or in an archive with the files that it includes. Where it is opened, {@code main}
 * names the archive's member to start from, and is empty to find it. Close it to free its temporary room.
 */
public final class NetlistSource implements NetlistFiles, Closeable {
    private static final Pattern ANALYSIS = Pattern.compile("(?im)^[ \\t]*+\\.(op|tran|dc|ac|control)\\b");
    private static final Pattern NETLIST_NAME = Pattern.compile("(?i)\\.(cir|ckt|net|sp|spi|spice)(\\.(gz|bz2|xz))?$");

    /** A card that no matrix file has. */
    private static final Pattern CARD =
            Pattern.compile("(?im)^[ \\t]*+\\.(op|tran|dc|ac|control|end|model|subckt|param|include|lib|print)\\b");

    /** In a file with a netlist's name, this is enough. */
    private static final Pattern ELEMENT = Pattern.compile(CARD.pattern() + "|^[rclvi]\\S*+([ \\t]++\\S++){3}");

    private static final int MEMBERS_NAMED = 5;

    private final UnpackedFiles unpacked;
    private final String main;

    /** Where includes come from, if not from among the members. */
    private final @Nullable NetlistFiles disk;

    private NetlistSource(UnpackedFiles unpacked, String main, @Nullable NetlistFiles disk) {
        this.unpacked = unpacked;
        this.main = main;
        this.disk = disk;
    }

    /** For the command line. Unless the file is an archive, its includes come from the disk. */
    public static NetlistSource local(Intake intake, Path file, String main) throws IOException {
        UnpackedFiles unpacked = intake.unpack(file);
        return unpacked.isArchive()
                ? ofMembers(unpacked, main)
                : new NetlistSource(unpacked, file.toString(), NetlistFiles.onDisk());
    }

    /** For an upload. It reaches nothing but its own members. */
    public static NetlistSource upload(Intake intake, InputStream in, String fileName, String main) throws IOException {
        return ofMembers(intake.unpack(in, fileName), main);
    }

    /** Likewise, but null unless some member is a netlist by its cards. */
    static @Nullable NetlistSource ifNetlist(Intake intake, InputStream in, String fileName) throws IOException {
        UnpackedFiles unpacked = intake.unpack(in, fileName);
        boolean found = false;
        try {
            found = !matching(unpacked, hasNetlistName(fileName) ? ELEMENT : CARD)
                    .isEmpty();
            return found ? ofMembers(unpacked, "") : null;
        } finally {
            if (!found) {
                unpacked.close();
            }
        }
    }

    static boolean hasNetlistName(String fileName) {
        return NETLIST_NAME.matcher(fileName).find();
    }

    /** A refusal's message, with what to do about the limits that are set here. */
    public static String explain(NetlistException refusal) {
        String message = String.valueOf(refusal.getMessage());
        return refusal.isTooLarge() && message.contains("over the limit")
                ? message + " The limit follows the Java heap: start with a larger -Xmx."
                : message;
    }

    public Netlist read(boolean withStandIns) throws IOException {
        return withStandIns
                ? Netlist.readWithStandIns(main, this, NetlistLimits.defaults())
                : Netlist.read(main, this, NetlistLimits.defaults());
    }

    /** The name under which refusals mention the file that reading starts from. */
    public String main() {
        return main;
    }

    public boolean isArchive() {
        return unpacked.isArchive();
    }

    /** Writes the members as a zip file, with other text in the main one. */
    public void writeEdited(byte[] text, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        for (String name : unpacked.names()) {
            ZipEntry entry = new ZipEntry(name);
            // The same text then gives the same bytes, which comparisons know a netlist by.
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            zip.putNextEntry(entry);
            try (InputStream in = name.equals(main) ? new ByteArrayInputStream(text) : unpacked.open(name)) {
                in.transferTo(zip);
            }
        }
        zip.finish();
    }

    @Override
    public InputStream open(String name) throws IOException {
        if (disk == null) {
            return unpacked.open(name);
        }
        return name.equals(main) ? unpacked.open(unpacked.names().get(0)) : disk.open(name);
    }

    @Override
    public Optional<String> resolve(String from, String reference) throws IOException {
        return disk == null ? unpacked.resolve(from, reference) : disk.resolve(from, reference);
    }

    @Override
    public void close() throws IOException {
        unpacked.close();
    }

    private static NetlistSource ofMembers(UnpackedFiles unpacked, String main) throws IOException {
        try {
            return new NetlistSource(unpacked, mainMember(unpacked, main), null);
        } catch (IOException | RuntimeException e) {
            unpacked.close();
            throw e;
        }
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
        List<String> candidates = matching(unpacked, ANALYSIS);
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

    private static List<String> matching(UnpackedFiles unpacked, Pattern card) throws IOException {
        List<String> found = new ArrayList<>();
        int left = NetlistLimits.defaults().maxBytes();
        for (String name : unpacked.names()) {
            if (unpacked.size(name) <= left) {
                try (InputStream in = unpacked.open(name)) {
                    byte[] bytes = in.readAllBytes();
                    left -= bytes.length;
                    // Without its zero bytes, UTF-16 reads as ASCII.
                    String text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
                    if (card.matcher(text).find()) {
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
