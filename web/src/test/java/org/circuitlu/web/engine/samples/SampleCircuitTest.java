package org.circuitlu.web.engine.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.circuit.SimulationOptions;
import org.circuitlu.circuit.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SampleCircuitTest {
    @ParameterizedTest
    @EnumSource
    void theSampleFileIsTheGeneratorsDefault(SampleCircuit sample) throws IOException {
        Path file = Path.of(System.getProperty("repository.root"), "samples", "netlists", sample + ".cir");
        assertEquals(
                sample.netlist(sample.defaultSize, false),
                Files.readString(file).replace("\r", ""));
    }

    @ParameterizedTest
    @EnumSource
    void everySizeIsAValidCircuitWithNothingToNote(SampleCircuit sample) throws IOException {
        for (int size : new int[] {sample.leastSize, 21}) {
            assertTrue(Netlist.parse(sample.netlist(size, false)).notes().isEmpty());
            assertTrue(operatingPoint(Netlist.parse(sample.netlist(size, true))).size() > 1);
        }
        assertThrows(IllegalArgumentException.class, () -> sample.netlist(sample.greatestSize + 1, true));
    }

    @Test
    void fiftyThousandTransistorsReachTheOperatingPointAndAddUp() throws IOException {
        int bits = 1786;
        String text = SampleCircuit.CMOS_ADDER.netlist(bits, true);
        Netlist netlist = Netlist.parse(text);
        assertEquals(50_008, netlist.elementCounts().get("M"));
        BigInteger sum = BigInteger.ZERO;
        Matcher stage = Pattern.compile("(?m)^X(\\d+) (\\S+) (\\S+)").matcher(text);
        while (stage.find()) {
            int ones = (stage.group(2).equals("vdd") ? 1 : 0) + (stage.group(3).equals("vdd") ? 1 : 0);
            sum = sum.add(BigInteger.valueOf(ones).shiftLeft(Integer.parseInt(stage.group(1))));
        }
        Map<String, Double> volts = operatingPoint(netlist);
        for (int bit = 0; bit < bits; bit++) {
            assertEquals(sum.testBit(bit) ? 3.3 : 0, volts.get("v(s" + bit + ")"), 1e-3, "bit " + bit);
        }
    }

    private static Map<String, Double> operatingPoint(Netlist netlist) {
        Map<String, Double> volts = new HashMap<>();
        new Simulator(netlist, SimulationOptions.defaults()).run(new SimulationListener() {
            @Override
            public void onOperatingPoint(double[] solution) {
                netlist.nodeVoltages().forEach(node -> volts.put(node.name(), node.valueIn(solution)));
            }
        });
        return volts;
    }
}
