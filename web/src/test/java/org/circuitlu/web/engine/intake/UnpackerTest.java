package org.circuitlu.web.engine.intake;

import static org.circuitlu.web.engine.intake.Samples.INTAKE;
import static org.circuitlu.web.engine.intake.Samples.MATRIX;
import static org.circuitlu.web.engine.intake.Samples.assertMatrix;
import static org.circuitlu.web.engine.intake.Samples.assertRefused;
import static org.circuitlu.web.engine.intake.Samples.bytes;
import static org.circuitlu.web.engine.intake.Samples.compress;
import static org.circuitlu.web.engine.intake.Samples.members;
import static org.circuitlu.web.engine.intake.Samples.tar;
import static org.circuitlu.web.engine.intake.Samples.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class UnpackerTest {
    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz"})
    void compressionIsRecognisedByContentAndReadThroughAllItsStreams(String method) throws IOException {
        byte[] head = compress(method, bytes(MATRIX.substring(0, 55)));
        byte[] whole = MatFiles.join(head, compress(method, bytes(MATRIX.substring(55))));
        assertMatrix(whole);
        assertMatrix(zip(members("a", compress(method, tar(members("b", whole))))));
        assertRefused(Arrays.copyOf(whole, whole.length - 4), Kind.MALFORMED, "cut short");
    }

    @Test
    void wideTextIsNotTakenForAnArchive() throws IOException {
        assertMatrix((" ".repeat(200) + MATRIX).getBytes(StandardCharsets.UTF_16LE));
    }

    @Test
    void wrongChecksumsAndOtherPackersAreRefused() throws IOException {
        byte[] tarball = compress("gz", tar(members("a.mtx", MATRIX)));
        tarball[tarball.length - 6] ^= 1;
        assertRefused(tarball, Kind.MALFORMED, "gzip");
        byte[] zip = zip(members("a.mtx", MATRIX));
        int directory = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        zip[directory + 16] ^= 1;
        assertRefused(zip, Kind.MALFORMED, "checksum of a.mtx");
        zip[directory + 8] |= 1;
        assertRefused(zip, Kind.UNSUPPORTED, "password");
        assertRefused(bytes("7z\274\257\047\034"), Kind.UNSUPPORTED, "7z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz"})
    void aDecompressionBombIsStoppedLongBeforeItsEnd(String method) throws IOException {
        byte[] piece = compress(method, bytes(("%" + " ".repeat(1022) + "\n").repeat(1 << 10)));
        byte[] head = compress(method, bytes(MATRIX));
        byte[] pieces = MatFiles.join(Collections.nCopies(4096, piece).toArray(byte[][]::new));
        ByteArrayInputStream fourGigabytes = new ByteArrayInputStream(MatFiles.join(head, pieces));
        Intake intake = method.equals("gz") ? INTAKE : new Intake(new IntakeLimits(3 << 20, 4, 10, 10));
        assertRefused(() -> intake.readMatrix(fourGigabytes, "a"), Kind.TOO_LARGE, "unpacks to more than");
        assertTrue(fourGigabytes.available() > pieces.length / 2);
    }

    @Test
    void theLimitOnSizeCoversAllMembersTogether() throws IOException {
        byte[] archive = zip(members("a", new byte[600], "b", new byte[600]));
        new Intake(new IntakeLimits(1200, 1, 10, 10))
                .unpack(new ByteArrayInputStream(archive), "x")
                .close();
        Intake strict = new Intake(new IntakeLimits(1199, 1, 10, 10));
        assertRefused(() -> strict.unpack(new ByteArrayInputStream(archive), "x"), Kind.TOO_LARGE, "1,199 bytes");
    }

    @Test
    void nestingAndMembersAreLimited() throws IOException {
        byte[] file = bytes(MATRIX);
        for (int layer = 0; layer < 4; layer++) {
            file = layer % 2 == 0 ? compress("gz", file) : zip(members("a", file));
            assertMatrix(file);
        }
        assertRefused(tar(members("a", file)), Kind.TOO_LARGE, "4 layers");
        Map<String, byte[]> many = members();
        for (int k = 0; k <= 10_000; k++) {
            many.put(k + "/", new byte[0]);
        }
        assertRefused(zip(many), Kind.TOO_LARGE, "10000 members");
    }

    @Test
    void membersOfAnySizeComeBackWholeAndRepeatedly() throws IOException {
        byte[] large = new byte[5 << 20];
        new Random(1).nextBytes(large);
        byte[] archive = tar(members("./d/large.bin", large, "d/in.zip", zip(members("t.gz", compress("gz", large)))));
        try (UnpackedFiles files = INTAKE.unpack(new ByteArrayInputStream(archive), "x.tar")) {
            assertEquals(List.of("d/large.bin", "d/in.zip/t"), files.names());
            for (String name : List.of("d/large.bin", "d/in.zip/t", "d/large.bin")) {
                assertArrayEquals(large, files.open(name).readAllBytes());
                assertEquals(large.length, files.size(name));
            }
        }
        try (UnpackedFiles lone = INTAKE.unpack(new ByteArrayInputStream(compress("bzip2", bytes("R1"))), "c.sp.bz2")) {
            assertEquals(List.of("c.sp"), lone.names());
            assertFalse(lone.isArchive());
        }
    }

    @Test
    void referencesNeverLeaveTheArchive() throws IOException {
        byte[] archive = tar(members("top/main.cir", "", "lib/Models.inc", "", "../../outside.inc", ""));
        try (UnpackedFiles files = INTAKE.unpack(new ByteArrayInputStream(archive), "x")) {
            assertEquals(List.of("top/main.cir", "lib/Models.inc", "outside.inc"), files.names());
            for (String reference : List.of("../lib/Models.inc", "..\\LIB\\models.inc", "./lib/Models.inc")) {
                assertEquals(Optional.of("lib/Models.inc"), files.resolve("top/main.cir", reference));
            }
            for (String reference : List.of("/outside.inc", "../../outside.inc", "C:\\outside.inc", "../pom.xml")) {
                assertEquals(Optional.empty(), files.resolve("top/main.cir", reference));
            }
        }
    }

    @Test
    void linksAreLeftOut() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(archive)) {
            TarArchiveEntry link = new TarArchiveEntry("a.mtx", TarConstants.LF_SYMLINK);
            link.setLinkName("pom.xml");
            out.putArchiveEntry(link);
            out.closeArchiveEntry();
        }
        assertRefused(archive.toByteArray(), Kind.UNRECOGNIZED, "empty");
    }

    @Test
    void aFailingStreamIsNotBlamedOnTheFile() throws IOException {
        byte[] head = Arrays.copyOf(tar(members("a.mtx", MATRIX)), 520);
        InputStream failing = new SequenceInputStream(new ByteArrayInputStream(head), new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("Connection reset");
            }
        });
        IOException failure = assertThrows(IOException.class, () -> INTAKE.readMatrix(failing, "a"));
        assertFalse(failure instanceof MatrixFormatException);
        assertEquals("Connection reset", failure.getMessage());
    }
}
