package org.circuitlu.web.engine.intake;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A file, or the members of an archive, as named and decompressed bytes. Close it to free its temporary room. */
public final class UnpackedFiles implements Closeable {
    private final Map<String, Scratch.Region> members;
    private final boolean archive;
    private final Scratch scratch;

    UnpackedFiles(Map<String, Scratch.Region> members, boolean archive, Scratch scratch) {
        this.members = members;
        this.archive = archive;
        this.scratch = scratch;
    }

    /**
     * The names in stored order, with slashes between folders and without endings such as ".gz". An archive inside
     * the archive appears as a folder. Links and archivers' litter are left out.
     */
    public List<String> names() {
        return List.copyOf(members.keySet());
    }

    /** False for a single file, compressed or not. */
    public boolean isArchive() {
        return archive;
    }

    /** A member's bytes, from the start on each call. */
    public InputStream open(String name) throws IOException {
        return region(name).open();
    }

    /** A member's size in bytes, decompressed. */
    public long size(String name) throws IOException {
        return region(name).length();
    }

    /**
     * The member that a reference in member {@code from} means: beside it, or else from the top of the archive, and
     * in another letter case if only one member fits that way. It is never anything outside the archive.
     */
    public Optional<String> resolve(String from, String reference) {
        return MemberNames.resolve(MemberNames.folder(from), reference)
                .flatMap(this::find)
                .or(() -> MemberNames.resolve("", reference).flatMap(this::find));
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    boolean contains(String name) {
        return members.containsKey(name);
    }

    Scratch.Region region(String name) throws NoSuchFileException {
        Scratch.Region region = members.get(name);
        if (region == null) {
            throw new NoSuchFileException(name);
        }
        return region;
    }

    private Optional<String> find(String path) {
        String name = members.containsKey(path) ? path : MemberNames.decompressed(path);
        if (members.containsKey(name)) {
            return Optional.of(name);
        }
        List<String> alike =
                members.keySet().stream().filter(name::equalsIgnoreCase).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }
}
