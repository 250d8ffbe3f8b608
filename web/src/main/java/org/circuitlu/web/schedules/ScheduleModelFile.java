package org.circuitlu.web.schedules;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.circuitlu.inspect.Partition;
import org.circuitlu.inspect.TaskGraph;

/**
 * The stored form of a {@link ScheduleModel}: gzipped whole numbers, seven bits to a byte. A file may come from an
 * imported run, so every number is read against a limit, and only a graph that is in order can be written this way.
 */
final class ScheduleModelFile {
    private static final int FORMAT_VERSION = 1;

    /** About an hour of cycles. The costs of all tasks then add up within a long. */
    private static final long MAX_COST = 1L << 42;

    private static final int MAX_VARIANTS = 16;
    private static final int MAX_NUMBERS = 1 << 26;

    private final DataInputStream in;

    /** How many more array elements the file may ask for, which bounds the memory that it can take. */
    private long numbersLeft = MAX_NUMBERS;

    private ScheduleModelFile(DataInputStream in) {
        this.in = in;
    }

    /** Leaves the stream open. */
    static void write(ScheduleModel model, OutputStream target) throws IOException {
        GZIPOutputStream packed = new GZIPOutputStream(target);
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(packed));
        put(out, FORMAT_VERSION, model.slices());
        out.writeDouble(model.alpha());
        for (List<FormedTasks> formed : List.of(model.egraph(), model.etree())) {
            put(out, formed.size());
            for (FormedTasks tasks : formed) {
                writeTasks(out, tasks);
            }
        }
        put(out, model.solves().size());
        for (SolveShape shape : model.solves()) {
            writeSolve(out, shape);
        }
        out.flush();
        packed.finish();
    }

    /** Throws an IOException for a file that is damaged or of another version. */
    static ScheduleModel read(InputStream source) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(source)))) {
            return new ScheduleModelFile(in).readModel();
        }
    }

    private static void writeTasks(DataOutputStream out, FormedTasks tasks) throws IOException {
        TaskGraph graph = tasks.graph();
        int[] start = graph.dependencyStart();
        put(out, tasks.threads(), tasks.mostDependencies(), graph.cost().length, graph.dependencies().length);
        out.writeBoolean(graph.claimed());
        out.writeBoolean(graph.pipelineByRow());
        for (int task = 0; task < graph.cost().length; task++) {
            long cost = graph.cost()[task];
            put(out, graph.firstRow()[task + 1] - graph.firstRow()[task], cost, start[task + 1] - start[task]);
            for (int p = start[task]; p < start[task + 1]; p++) {
                put(out, task - 1 - graph.dependencies()[p], Math.max(0, cost - graph.costBefore()[p]));
            }
        }
    }

    private static void writeSolve(DataOutputStream out, SolveShape shape) throws IOException {
        Partition partition = shape.partition();
        int[] cuts = partition.cuts();
        put(out, shape.slices(), shape.levelRows().length, Math.max(0, cuts.length - 1));
        for (int level = 0; level < shape.levelRows().length; level++) {
            put(out, shape.levelRows()[level], shape.levelEntries()[level]);
        }
        for (int k = 0; k + 1 < cuts.length; k++) {
            put(
                    out,
                    cuts[k + 1] - cuts[k],
                    partition.rectangleEntries()[k],
                    partition.triangleEntries()[k]);
        }
        out.writeUTF(partition.reason());
    }

    private static void put(DataOutputStream out, long... numbers) throws IOException {
        for (long number : numbers) {
            long rest = number;
            for (; rest >>> 7 != 0; rest >>>= 7) {
                out.write((int) rest | 0x80);
            }
            out.write((int) rest);
        }
    }

    private ScheduleModel readModel() throws IOException {
        require(next(Integer.MAX_VALUE) == FORMAT_VERSION);
        int slices = nextInt(Integer.MAX_VALUE);
        double alpha = in.readDouble();
        List<FormedTasks> egraph = readFormed();
        List<FormedTasks> etree = readFormed();
        List<SolveShape> solves = new ArrayList<>();
        for (int left = nextInt(MAX_VARIANTS); left > 0; left--) {
            solves.add(readSolve());
        }
        // Reading to the end makes gzip compare its checksum.
        require(in.read() < 0 && alpha >= 0 && !solves.isEmpty());
        return new ScheduleModel(alpha, slices, egraph, etree, solves);
    }

    private List<FormedTasks> readFormed() throws IOException {
        List<FormedTasks> formed = new ArrayList<>();
        for (int left = nextInt(MAX_VARIANTS); left > 0; left--) {
            formed.add(new FormedTasks(nextInt(ScheduleModel.MAX_THREADS), nextInt(Integer.MAX_VALUE), readGraph()));
        }
        return formed;
    }

    private TaskGraph readGraph() throws IOException {
        long[] cost = new long[nextLength(ScheduleModel.MAX_TASKS)];
        int[] dependencies = new int[nextLength(ScheduleModel.MAX_DEPENDENCIES)];
        long[] costBefore = new long[dependencies.length];
        int[] firstRow = new int[cost.length + 1];
        int[] start = new int[cost.length + 1];
        boolean claimed = in.readBoolean();
        boolean pipelineByRow = in.readBoolean();
        for (int task = 0; task < cost.length; task++) {
            firstRow[task + 1] = firstRow[task] + nextInt(Integer.MAX_VALUE - firstRow[task]);
            cost[task] = next(MAX_COST);
            start[task + 1] = start[task] + nextInt(dependencies.length - start[task]);
            for (int p = start[task]; p < start[task + 1]; p++) {
                dependencies[p] = task - 1 - nextInt(task - 1);
                costBefore[p] = cost[task] - next(cost[task]);
            }
        }
        return new TaskGraph(firstRow, cost, start, dependencies, costBefore, claimed, pipelineByRow);
    }

    private SolveShape readSolve() throws IOException {
        int slices = nextInt(Integer.MAX_VALUE);
        int[] levelRows = new int[nextLength(MAX_NUMBERS)];
        long[] levelEntries = new long[levelRows.length];
        long[] rectangles = new long[nextLength(slices)];
        long[] triangles = new long[rectangles.length];
        int rows = 0;
        for (int level = 0; level < levelRows.length; level++) {
            levelRows[level] = nextInt(Integer.MAX_VALUE - rows);
            levelEntries[level] = next(Integer.MAX_VALUE);
            rows += levelRows[level];
        }
        int[] cuts = new int[rectangles.length == 0 ? 0 : rectangles.length + 1];
        for (int k = 0; k < rectangles.length; k++) {
            cuts[k] = rows;
            rows += nextInt(Integer.MAX_VALUE - rows);
            cuts[k + 1] = rows;
            rectangles[k] = next(Integer.MAX_VALUE);
            triangles[k] = next(Integer.MAX_VALUE);
        }
        long sparse = Arrays.stream(levelEntries).sum();
        long entries = sparse
                + Arrays.stream(rectangles).sum()
                + Arrays.stream(triangles).sum();
        return new SolveShape(
                slices,
                new Partition(cuts, entries, sparse, rectangles, triangles, in.readUTF()),
                levelRows,
                levelEntries);
    }

    private int nextLength(int most) throws IOException {
        int length = nextInt((int) Math.min(most, numbersLeft));
        numbersLeft -= length;
        return length;
    }

    private int nextInt(int most) throws IOException {
        return (int) next(most);
    }

    private long next(long most) throws IOException {
        long number = 0;
        int part = 0x80;
        for (int shift = 0; part >= 0x80; shift += 7) {
            require(shift < 56);
            part = in.readUnsignedByte();
            number |= (long) (part & 0x7f) << shift;
        }
        require(number <= most);
        return number;
    }

    private static void require(boolean holds) throws IOException {
        if (!holds) {
            throw new IOException(
                    "The stored schedule is damaged, or is not of format version " + FORMAT_VERSION + ".");
        }
    }
}
