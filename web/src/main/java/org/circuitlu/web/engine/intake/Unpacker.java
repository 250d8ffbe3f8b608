package org.circuitlu.web.engine.intake;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.circuitlu.io.MatrixFormatException;

/** Takes the layers of compression and archiving off one file, within one budget. */
final class Unpacker implements Closeable {
    /** Enough for the 64 MB dictionary of "xz -9". */
    private static final int DECODER_MEMORY_KB = 100 << 10;

    private static final int BUFFER = 1 << 16;
    private static final int MAX_NAME = 1024;

    final Scratch scratch = new Scratch();
    final UnpackBudget budget;
    private final Map<String, Scratch.Region> members = new LinkedHashMap<>();
    private final Deque<InputStream> decoders = new ArrayDeque<>();

    Unpacker(IntakeLimits limits) {
        this.budget = new UnpackBudget(limits);
    }

    /** A file with its compression undone, not yet read. */
    record Opened(String name, InputStream stream, Content content, int layer) {}

    Opened open(InputStream in, String name) throws IOException {
        return decompress(budget.given(in), name, 0);
    }

    /** Stores the file, or all that it holds. The result takes over the scratch space. */
    UnpackedFiles store(Opened file) throws IOException {
        if (file.content().isArchive()) {
            extract(file, "");
        } else {
            members.put(MemberNames.baseName(file.name()), scratch.append(file.stream()));
        }
        closeDecoders(0);
        return new UnpackedFiles(members, file.content().isArchive(), scratch);
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            closeDecoders(0);
        }
    }

    private Opened decompress(InputStream in, String name, int layer) throws IOException {
        BufferedInputStream stream = new BufferedInputStream(in, BUFFER) {
            /** GZIPInputStream looks for a further member only while this is positive. */
            @Override
            public synchronized int available() {
                return 1;
            }
        };
        stream.mark(Content.HEAD);
        Content content = Content.of(stream.readNBytes(Content.HEAD));
        stream.reset();
        if (content == Content.ZSTANDARD || content == Content.SEVEN_ZIP || content == Content.RAR) {
            throw Faults.unsupported(
                    "The file is packed with " + content.label + ", which is not read.",
                    "Unpack it, or pack it with gzip, bzip2, xz, zip or tar.");
        }
        if (!content.isCompressed()) {
            return new Opened(name, stream, content, layer);
        }
        budget.enterLayer(layer + 1);
        InputStream decoder = decoder(content, stream);
        decoders.push(decoder);
        return decompress(budget.decoded(decoder, layer + 1, content.label), MemberNames.decompressed(name), layer + 1);
    }

    /** Each decoder reads on through concatenated streams, as parallel compressors write them. */
    private static InputStream decoder(Content content, InputStream in) throws IOException {
        try {
            return switch (content) {
                case GZIP -> new GZIPInputStream(in, BUFFER);
                case BZIP2 -> new BZip2CompressorInputStream(in, true);
                case XZ ->
                    XZCompressorInputStream.builder()
                            .setInputStream(in)
                            .setDecompressConcatenated(true)
                            .setMemoryLimitKiB(DECODER_MEMORY_KB)
                            .get();
                default -> new ZCompressorInputStream(in, DECODER_MEMORY_KB);
            };
        } catch (IOException | RuntimeException e) {
            throw Faults.ofDecoder(content.label, e);
        }
    }

    private void extract(Opened archive, String folder) throws IOException {
        budget.enterLayer(archive.layer() + 1);
        try {
            if (archive.content() == Content.ZIP) {
                extractZip(archive, folder);
            } else {
                extractTar(archive, folder);
            }
        } catch (IOException | RuntimeException | StackOverflowError e) {
            // The tar library recurses once for each extension header in a chain.
            throw Faults.ofDecoder(archive.content().label, e);
        }
    }

    /** Only the directory at a zip's end is reliable, so the zip is stored before it is read. */
    private void extractZip(Opened archive, String folder) throws IOException {
        Scratch.Region stored = scratch.append(archive.stream());
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(stored.channel())
                .setIgnoreLocalFileHeader(true)
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
                budget.countMember();
                if (entry.isDirectory() || entry.isUnixSymlink()) {
                    continue;
                }
                checkReadable(entry);
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    if (add(in, folder, entry.getName(), archive)
                            && in.getChecksum().getValue() != entry.getCrc()) {
                        throw Faults.damaged("The checksum of " + Faults.shown(entry.getName()) + " is wrong.");
                    }
                }
            }
        }
    }

    private void checkReadable(ZipArchiveEntry entry) throws MatrixFormatException {
        String name = Faults.shown(entry.getName());
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw Faults.unsupported(name + " is protected by a password.", "Pack it again without one.");
        }
        ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
        if (method != ZipMethod.STORED
                && method != ZipMethod.DEFLATED
                && method != ZipMethod.ENHANCED_DEFLATED
                && method != ZipMethod.BZIP2) {
            throw Faults.unsupported(
                    name + " is packed with zip method " + entry.getMethod() + ", which is not read.",
                    "Pack it again with the usual method, deflate.");
        }
        budget.checkSize(entry.getSize());
    }

    private void extractTar(Opened archive, String folder) throws IOException {
        TarArchiveInputStream tar = new TarArchiveInputStream(archive.stream(), "UTF-8");
        for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
            budget.countMember();
            if (!entry.isCheckSumOK()) {
                throw Faults.damaged("The tar header of " + Faults.shown(entry.getName()) + " is damaged.");
            }
            boolean special = entry.isSymbolicLink() || entry.isLink() || entry.isFIFO() || entry.isDirectory();
            if (!special && !entry.isCharacterDevice() && !entry.isBlockDevice()) {
                budget.checkSize(entry.getRealSize());
                add(tar, folder, entry.getName(), archive);
            }
        }
        // The compression around a tar keeps its checksum at the very end.
        archive.stream().transferTo(OutputStream.nullOutputStream());
    }

    /** Stores one member to its end, unless it is an archiver's litter. */
    private boolean add(InputStream in, String folder, String rawName, Opened archive) throws IOException {
        if (rawName.length() > MAX_NAME) {
            throw Faults.damaged("A name in the archive is longer than " + MAX_NAME + " characters.");
        }
        String name = MemberNames.normalize(rawName);
        if (MemberNames.isLitter(name)) {
            return false;
        }
        int layer = archive.layer() + 1;
        int outerDecoders = decoders.size();
        try {
            InputStream bytes = budget.decoded(in, layer, archive.content().label);
            Opened member = decompress(bytes, folder + name, layer);
            if (member.content().isArchive()) {
                extract(member, member.name() + "/");
            } else {
                // As when an archive is unpacked to disk, the later of two with one name wins.
                members.put(member.name(), scratch.append(member.stream()));
            }
            bytes.transferTo(OutputStream.nullOutputStream());
        } catch (MatrixFormatException e) {
            throw e.inFile(Faults.shown(name));
        }
        closeDecoders(outerDecoders);
        return true;
    }

    private void closeDecoders(int keep) throws IOException {
        while (decoders.size() > keep) {
            decoders.pop().close();
        }
    }
}
