package org.circuitlu.circuit;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.circuitlu.LuOptions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;

/** Damaged netlists give results or clear errors, and nothing else. {@code -Dmutations=100000} runs the long form. */
class NetlistMutationTest {
    private static final NetlistLimits LIMITS =
            NetlistLimits.defaults().withMaxBytes(1 << 20).withMaxElements(5000);
    private static final int ITERATIONS_TRIED = 40;
    private static final List<String> SPLINTERS = List.of(
            " ",
            "\n",
            "\n+",
            "=",
            "{",
            "}",
            "'",
            "(",
            ")",
            ",",
            "0",
            "-",
            "1e308",
            "1e-320",
            "-1",
            " 0 ",
            ".",
            "\\\\\n",
            "\n.ends\n",
            "\n.subckt ",
            "\n.include x\n",
            "\n.param ",
            "\n.control\n",
            "\n.endc\n",
            "\n.print tran ",
            "\n.options ",
            "\n.ic ",
            "\nX9 ",
            "\n.lib ",
            "\n.func f(x) ",
            "\n.dc ",
            "\n.ac ",
            "\n.temp ",
            " level=3 ",
            "v(",
            "ddt(",
            "$",
            " m=",
            " ic=",
            " uic",
            " off",
            "params:",
            "#branch",
            "**",
            "?",
            "µ",
            "\0");

    @Test
    void everyMutantGivesAResultOrAClearError() throws IOException {
        List<String> seeds =
                NgspiceAgreementTest.netlists().stream().map(Named::getPayload).toList();
        int cases = Integer.getInteger("mutations", 1500);
        int simulated = 0;
        for (int seed = 0; seed < cases; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            byte[] mutant = mutate(seeds.get(seed % seeds.size()), random);
            try {
                simulated += assertTimeoutPreemptively(Duration.ofSeconds(30), () -> simulates(mutant)) ? 1 : 0;
            } catch (RuntimeException | Error e) {
                throw new AssertionError("Seed " + seed + ":\n" + new String(mutant, StandardCharsets.ISO_8859_1), e);
            }
        }
        System.out.println(cases + " mutants, " + simulated + " of them simulated");
        assertTrue(simulated > cases / 20 && simulated < cases, simulated + " simulated");
    }

    private static byte[] mutate(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 3 : 60));
            String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
            int wordStart = text.lastIndexOf(" ", at) + 1;
            switch (random.nextInt(12)) {
                case 0, 1 -> text.delete(at, end);
                case 2, 3 -> text.insert(at, splinter);
                case 4, 5 -> text.replace(at, end, splinter);
                case 6, 7 -> text.replace(wordStart, Math.max(wordStart, text.indexOf(" ", wordStart)), splinter);
                case 8 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 9 -> text.setLength(at);
                default -> text.setCharAt(at, (char) random.nextInt(256));
            }
        }
        return text.toString().getBytes(random.nextInt(8) == 0 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    }

    private static boolean simulates(byte[] mutant) throws IOException {
        try {
            Netlist netlist = Netlist.readWithStandIns("mutant", name -> new ByteArrayInputStream(mutant), LIMITS);
            SimulationOptions options =
                    SimulationOptions.defaults().withSolver(LuOptions.defaults().withMaxThreads(1));
            new Simulator(netlist, options).run(new Sampler(netlist.outputs(), new AtomicInteger()));
            return true;
        } catch (NetlistException | SimulationException e) {
            assertTrue(
                    e.getMessage().lines().allMatch(line -> line.endsWith(".") && line.length() < 1000),
                    e.getMessage());
            return false;
        } catch (CancellationException enough) {
            return true;
        }
    }

    /** Checks the first results of a simulation, and then stops it. */
    private record Sampler(List<Probe> outputs, AtomicInteger calls) implements SimulationListener {
        @Override
        public void onOperatingPoint(double[] solution) {
            outputs.forEach(probe -> assertTrue(Double.isFinite(probe.valueIn(solution)), probe.name()));
        }

        @Override
        public void onIteration(NewtonIteration iteration) {
            if (iteration.number() > ITERATIONS_TRIED) {
                throw new CancellationException();
            }
        }

        @Override
        public void onSweepPoint(Sweep sweep, int point, double[] solution) {
            sweep.outputs().forEach(probe -> assertTrue(Double.isFinite(probe.valueIn(solution)), probe.name()));
            onStep(point);
        }

        @Override
        public void onStep(int stepsDone) {
            if (calls.incrementAndGet() > 3) {
                throw new CancellationException();
            }
        }
    }
}
