package org.circuitlu.web.schedules;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.ScheduleSimulator;
import org.circuitlu.inspect.TaskGraph;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.report.Lanes;
import org.circuitlu.web.lessons.Examples;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.junit.jupiter.api.Test;

class ScheduleModelTest {
    private static final Calibration ONE_SECOND = new Calibration(1.0, "Calibrated.", 500, 0, List.of());
    private static final List<String> GRAPHS = List.of("egraph", "etree", "solve");

    @Test
    void aStoredModelGivesTheSameSchedules() throws IOException {
        for (LuOptions preset : List.of(LuOptions.fast(), LuOptions.paper())) {
            ScheduleModel model = capture(TestMatrices.mesh(30), preset.withDenseEntries(100));
            ScheduleModel stored = read(write(model));
            for (String graph : GRAPHS) {
                assertEquals(study(model, graph, 5), study(stored, graph, 5));
            }
            assertEquals(10, study(stored, "solve", 5).bySlices().size());
        }
    }

    @Test
    void oneThreadTakesTheCalibratedTimeAndNoCurveBeatsABound() {
        ScheduleModel model = capture(TestMatrices.mesh(30), LuOptions.fast());
        for (String graph : GRAPHS) {
            List<ScheduleStudy.Point> curve = study(model, graph, 7).byThreads();
            assertEquals(1, curve.get(0).seconds(), 1e-9);
            for (ScheduleStudy.Point point : curve) {
                assertTrue(point.seconds() >= point.criticalPathSeconds());
                assertTrue(point.seconds() * point.threads() >= 1 - 1e-9);
            }
        }
    }

    @Test
    void entriesOutsideTheDiagonalBlocksAreNoPartOfTheSolve() {
        ScheduleModel model = capture(Examples.paper().sparse(), LuOptions.fast());
        assertTrue(study(model, "solve", 2).notes().toString().contains("m changes nothing"));
        assertEquals(
                model.solve(8).partition().entries(),
                Arrays.stream(model.solve(8).levelEntries()).sum());
    }

    @Test
    void aLongTimelineIsCoarsenedAndKeepsItsTotals() {
        ScheduleStudy.Result result = new ScheduleStudy(
                        capture(TestMatrices.mesh(60), LuOptions.paper()),
                        new ScheduleQuery("etree", "cluster", 64, null, null, null),
                        ONE_SECOND)
                .result();
        Lanes timeline = result.timeline();
        assertTrue(timeline.coarsened() && timeline.spans().size() <= SimulatedTrace.MAX_SPANS);
        assertEquals(
                1e9,
                timeline.totals().stream().mapToLong(Lanes.Total::workNanos).sum(),
                64);
        long[] laneLength = new long[64];
        timeline.spans().forEach(span -> laneLength[span.thread()] += span.endNanos() - span.startNanos());
        Arrays.stream(laneLength)
                .forEach(nanos -> assertEquals(result.schedule().seconds() * 1e9, nanos, 1));
    }

    @Test
    void thinningKeepsTheLevelsAndSaysSo() {
        ScheduleModel model = capture(TestMatrices.mesh(40), LuOptions.paper());
        TaskGraph whole = model.egraph().get(0).graph();
        FormedTasks thinned = FormedTasks.within(whole.dependencies().length / 3, 64, whole);
        assertTrue(thinned.graph().dependencies().length <= whole.dependencies().length / 3);
        assertArrayEquals(whole.cost(), thinned.graph().cost());
        ScheduleSimulator clusters = new ScheduleSimulator(4, 0, 100);
        assertEquals(
                clusters.factor(whole, null).time(),
                clusters.factor(thinned.graph(), null).time());
        ScheduleSimulator both = new ScheduleSimulator(4, 2, 100);
        long time = both.factor(whole, null).time();
        assertEquals(time, both.factor(thinned.graph(), null).time(), 0.02 * time);

        ScheduleModel partial = new ScheduleModel(2, 8, List.of(thinned), List.of(), model.solves());
        assertTrue(study(partial, "egraph", 4).notes().toString().contains("left out"));
        assertFalse(study(model, "egraph", 4).notes().toString().contains("left out"));
        assertNull(study(partial, "etree", 4).schedule());
        assertTrue(study(partial, "etree", 4).notes().get(0).contains("too large to keep"));
    }

    @Test
    void aDamagedFileGivesASimulationOrAnIoException() throws IOException {
        byte[] file = write(capture(Examples.mesh().sparse(), SmallFactors.AS_TYPED));
        assertThrows(IOException.class, () -> read(Arrays.copyOf(file, file.length - 3)));
        byte[] plain = new GZIPInputStream(new ByteArrayInputStream(file)).readAllBytes();
        Random random = new Random(5);
        int refused = 0;
        for (int round = 0; round < Integer.getInteger("mutations", 600); round++) {
            byte[] damaged = plain.clone();
            damaged[random.nextInt(damaged.length)] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write(damaged);
            }
            try {
                assertEquals(
                        3,
                        study(read(packed.toByteArray()), GRAPHS.get(round % 3), 3)
                                .timeline()
                                .threads());
            } catch (IOException expected) {
                refused++;
            }
        }
        assertTrue(refused > 0);
    }

    private static ScheduleModel capture(SparseMatrix matrix, LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(matrix, options.withExactThreads(1))) {
            lu.factor(matrix.values());
            return ScheduleModel.capture(lu.inspect(), options.withExactThreads(1));
        }
    }

    private static ScheduleStudy.Result study(ScheduleModel model, String graph, int threads) {
        return new ScheduleStudy(model, new ScheduleQuery(graph, null, threads, null, null, null), ONE_SECOND).result();
    }

    private static byte[] write(ScheduleModel model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ScheduleModelFile.write(model, out);
        return out.toByteArray();
    }

    private static ScheduleModel read(byte[] file) throws IOException {
        return ScheduleModelFile.read(new ByteArrayInputStream(file));
    }
}
