package org.circuitlu.web.engine.intake;

import static org.circuitlu.web.engine.intake.Samples.INTAKE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public files that other programs wrote, in the folder that -Dcorpus names. */
@EnabledIfSystemProperty(named = "corpus", matches = ".+")
class CorpusFilesTest {
    private final Path corpus = Path.of(System.getProperty("corpus", ""));

    @Test
    void everyMatrixFileIsReadOrRefusedByName() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(corpus)) {
            files = all.filter(Files::isRegularFile)
                    .filter(file -> file.getParent().endsWith("formats")
                            || file.toString().endsWith(".mtx.gz"))
                    .toList();
        }
        assertFalse(files.isEmpty());
        for (Path file : files) {
            if (file.toString().endsWith(".pse")) {
                Samples.assertRefused(() -> INTAKE.readMatrix(file), Kind.UNSUPPORTED, "elemental");
            } else {
                assertTrue(INTAKE.readMatrix(file).matrix().rows() > 0, file::toString);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "add20.mat, circuit/add20.mtx.gz, circuit/rhs/add20_b.mtx.gz",
        "fpga_trans_01.mat, circuit/fpga_trans_01.mtx.gz, circuit/rhs/fpga_trans_01_b.mtx.gz",
        "fpga_dcop_01.tar.gz, circuit/fpga_dcop_01.mtx.gz, circuit/rhs/fpga_dcop_01_b.mtx.gz",
        "rlxMem.tr.mat.gz, circuit/rlxMem_tr.mtx.gz, circuit/rhs/rlxMem_tr_b.mtx.gz",
        "sptrXtal.ac.mat.gz, circuit/sptrXtal_ac.mtx.gz, circuit/rhs/sptrXtal_ac_b.mtx.gz",
        "fs_183_6.rua, hard/fs_183_6.mtx.gz,",
        "mahindas.rua, hard/mahindas.mtx.gz,",
        "west0067.rua, hard/west0067.mtx.gz,",
        "west0067.tar.gz, hard/west0067.mtx.gz,",
        "west0479.rb, hard/west0479.mtx.gz,",
        "bcsstk01.rb, formats/bcsstk01.rsa,",
        "windows_newlines.mtx, formats/matrix_coordinate_real_general.mtx.bz2,"
    })
    void twoFormatsOfOneMatrixAgreeToTheLastBit(String name, String twin, String side) throws IOException {
        MatrixFile file = INTAKE.readMatrix(corpus.resolve("formats").resolve(name));
        assertEquals(Samples.text(INTAKE.readMatrix(corpus.resolve(twin)).matrix()), Samples.text(file.matrix()));
        if (side != null) {
            double[] expected = INTAKE.readRightHandSides(
                            corpus.resolve(side), file.matrix().rows(), "")
                    .vectors()
                    .get(0);
            assertArrayEquals(expected, file.rightHandSides().get(0));
        }
    }
}
