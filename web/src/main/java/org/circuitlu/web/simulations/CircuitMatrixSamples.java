package org.circuitlu.web.simulations;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.web.experiment.RunMonitor;
import org.circuitlu.web.matrices.MatrixContent;
import org.circuitlu.web.matrices.MatrixSample;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;

/** Sample matrices from the sample circuits: each is the last Newton iteration of an operating point. */
@Configuration(proxyBeanMethods = false)
final class CircuitMatrixSamples {
    @Bean
    @Order(10)
    MatrixSample ringOscillatorMatrix() {
        return sample(SampleCircuit.RING_OSCILLATOR, 21, "21 inverters and their supply rail, with every row named.");
    }

    @Bean
    @Order(11)
    MatrixSample adderMatrix() {
        return sample(
                SampleCircuit.CMOS_ADDER, 64, "64 bits. Logic fills little, and is too light for threads to help.");
    }

    @Bean
    @Order(12)
    MatrixSample sramMatrix() {
        return sample(
                SampleCircuit.SRAM_ARRAY, 32, "32 × 32 cells. Word and bit lines make long rows for the ordering.");
    }

    @Bean
    @Order(13)
    MatrixSample powerGridMatrix() {
        return sample(SampleCircuit.POWER_GRID, 160, "160 × 160 nodes. Heavy fill, with work to share among threads.");
    }

    private static MatrixSample sample(SampleCircuit circuit, int size, String description) {
        return new MatrixSample(circuit.toString(), circuit.title, description, () -> operatingPoint(circuit, size));
    }

    private static MatrixContent operatingPoint(SampleCircuit circuit, int size) throws IOException {
        // One thread, so that the values repeat to the last bit and a stored copy is recognised.
        SimulationSettings settings = new SimulationSettings(null, null, 1);
        SimulationRunner runner =
                new SimulationRunner(Netlist.parse(circuit.netlist(size, true)), settings, untilInterrupted());
        AtomicReference<MatrixContent> latest = new AtomicReference<>();
        runner.run(new SimulationListener() {
            @Override
            public void onIteration(NewtonIteration iteration) {
                latest.set(runner.currentMatrix());
            }
        });
        return Objects.requireNonNull(latest.get());
    }

    /** The server interrupts the requests that are still at work when it stops. */
    private static RunMonitor untilInterrupted() {
        Thread request = Thread.currentThread();
        return new RunMonitor() {
            @Override
            public void progress(String stage, double fraction) {}

            @Override
            public boolean cancelled() {
                return request.isInterrupted();
            }
        };
    }
}
