package org.circuitlu.web.exercises;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitlu.web.lessons.storyboard.Recording.Place;

/** Solves an exercise from what its task shows, by the definitions and with nothing of the solver. */
public final class BruteForce {
    private final Task task;
    private final int size;
    private final Map<Integer, List<int[]>> knownOrders = new HashMap<>();

    public BruteForce(Task task) {
        this.task = task;
        size = task.size();
    }

    public Answer solve() {
        return switch (task.kind()) {
            case FILL -> new Answer(fill(), null, null);
            case LEVELS -> Answer.of(levels());
            case ETREE -> Answer.of(parents());
            case RESTART -> Answer.of(restartRows());
            case CUTS -> Answer.of(cuts());
            case LANES ->
                new Answer(
                        null,
                        null,
                        allLanes().min(Comparator.comparingLong(this::time)).orElseThrow());
        };
    }

    /** A well-formed answer with one mistake. */
    public Answer blunder(Random random) {
        Answer right = solve();
        int row = random.nextInt(size);
        switch (task.kind()) {
            case FILL -> {
                List<Place> places = new ArrayList<>(right.places());
                Place place = new Place(row, random.nextInt(size));
                if (!places.remove(place)) {
                    places.add(place);
                }
                return new Answer(places, null, null);
            }
            case RESTART -> {
                return Answer.of(rows().filter(any -> (Arrays.binarySearch(right.numbers(), any) >= 0) != (any == row))
                        .toArray());
            }
            case LANES -> {
                return new Answer(null, null, new int[][] {rows().toArray(), {}});
            }
            default -> {
                int[] numbers = right.numbers();
                int place = row % numbers.length;
                numbers[place] = (numbers[place] + 1 + random.nextInt(size - 2)) % size;
                return Answer.of(numbers);
            }
        }
    }

    /** Plays the lanes event by event; Long.MAX_VALUE if they lock up. */
    long time(int[][] lanes) {
        long[] end = new long[size];
        Arrays.fill(end, Long.MAX_VALUE);
        int[] next = new int[lanes.length];
        long[] free = new long[lanes.length];
        long now = 0;
        while (true) {
            long later = Long.MAX_VALUE;
            for (int thread = 0; thread < lanes.length; thread++) {
                if (free[thread] <= now
                        && next[thread] < lanes[thread].length
                        && isReady(lanes[thread][next[thread]], end, now)) {
                    int row = lanes[thread][next[thread]++];
                    end[row] = now + task.workload().costs()[row];
                    free[thread] = end[row];
                }
                later = free[thread] > now ? Math.min(later, free[thread]) : later;
            }
            if (later == Long.MAX_VALUE) {
                return next[0] + next[1] == size ? now : later;
            }
            now = later;
        }
    }

    private boolean isReady(int row, long[] end, long now) {
        for (int needed : task.workload().needs()[row]) {
            if (end[needed] > now) {
                return false;
            }
        }
        return true;
    }

    /** Each level in two even shares, and a free barrier after it. Either thread may get the odd row. */
    Set<Long> levelByLevel() {
        int[] levels = levels();
        Set<Long> times = new HashSet<>();
        for (int odd = 0; odd < 2; odd++) {
            long time = 0;
            for (int level = 0; level < size; level++) {
                int wanted = level;
                long[] costs = rows().filter(row -> levels[row] == wanted)
                        .mapToLong(row -> task.workload().costs()[row])
                        .toArray();
                int half = (costs.length + odd) / 2;
                time += Math.max(
                        Arrays.stream(costs, 0, half).sum(),
                        Arrays.stream(costs, half, costs.length).sum());
            }
            times.add(time);
        }
        return times;
    }

    int[][] needs() {
        boolean[][] factors = eliminated(pattern());
        return rows().mapToObj(
                        i -> IntStream.range(0, i).filter(j -> factors[i][j]).toArray())
                .toArray(int[][]::new);
    }

    int[] levels() {
        int[][] needs = needs();
        int[] levels = new int[size];
        rows().forEach(row -> levels[row] =
                Arrays.stream(needs[row]).map(j -> levels[j] + 1).max().orElse(0));
        return levels;
    }

    /** The elimination tree of A·Aᵀ, formed in full. */
    int[] parents() {
        boolean[][] a = pattern();
        boolean[][] product = new boolean[size][size];
        rows().forEach(i -> rows().forEach(j -> product[i][j] = rows().anyMatch(k -> a[i][k] && a[j][k])));
        boolean[][] factor = eliminated(product);
        return rows().map(j -> IntStream.range(j + 1, size)
                        .filter(i -> factor[i][j])
                        .findFirst()
                        .orElse(-1))
                .toArray();
    }

    List<Place> fill() {
        boolean[][] a = pattern();
        boolean[][] factors = eliminated(pattern());
        return IntStream.range(0, size * size)
                .mapToObj(k -> new Place(k / size, k % size))
                .filter(place -> factors[place.row()][place.column()] && !a[place.row()][place.column()])
                .toList();
    }

    /** Every way to split the rows, with every order of each part in which no row precedes one that it needs. */
    private Stream<int[][]> allLanes() {
        // The threads are alike, so the first row is always on the first.
        return IntStream.range(0, 1 << size)
                .filter(split -> split % 2 == 1)
                .boxed()
                .flatMap(split -> {
                    List<int[]> second = orders(~split & ((1 << size) - 1));
                    return orders(split).stream()
                            .flatMap(first -> second.stream().map(other -> new int[][] {first, other}));
                });
    }

    private List<int[]> orders(int left) {
        if (knownOrders.containsKey(left)) {
            return knownOrders.get(left);
        }
        if (left == 0) {
            return List.of(new int[0]);
        }
        List<int[]> orders = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            if ((left >> row & 1) == 1
                    && Arrays.stream(task.workload().needs()[row]).noneMatch(j -> (left >> j & 1) == 1)) {
                for (int[] rest : orders(left ^ (1 << row))) {
                    int[] order = new int[rest.length + 1];
                    order[0] = row;
                    System.arraycopy(rest, 0, order, 1, rest.length);
                    orders.add(order);
                }
            }
        }
        knownOrders.put(left, orders);
        return orders;
    }

    private int[] restartRows() {
        int[] parents = parents();
        Set<Integer> restart = new TreeSet<>();
        for (int from : task.stopped().unfinished()) {
            IntStream.iterate(from, row -> row >= 0, row -> parents[row]).forEach(restart::add);
        }
        return restart.stream().mapToInt(Integer::intValue).toArray();
    }

    private int[] cuts() {
        List<Place> l = task.entries();
        int first = rows().filter(p ->
                        10 * l.stream().filter(place -> place.column() >= p).count() >= 7L * l.size())
                .max()
                .orElseThrow();
        IntUnaryOperator above = cut -> (int) l.stream()
                .filter(place -> first <= place.row() && place.row() < cut)
                .count();
        return IntStream.rangeClosed(0, task.slices())
                .map(k -> IntStream.rangeClosed(first, size)
                        .filter(cut -> above.applyAsInt(cut) * task.slices() >= k * above.applyAsInt(size))
                        .min()
                        .orElseThrow())
                .toArray();
    }

    private boolean[][] pattern() {
        boolean[][] a = new boolean[size][size];
        task.entries().forEach(place -> a[place.row()][place.column()] = true);
        return a;
    }

    private boolean[][] eliminated(boolean[][] a) {
        for (int k = 0; k < size; k++) {
            for (int i = k + 1; i < size; i++) {
                for (int j = k + 1; j < size; j++) {
                    a[i][j] |= a[i][k] && a[k][j];
                }
            }
        }
        return a;
    }

    private IntStream rows() {
        return IntStream.range(0, size);
    }
}
