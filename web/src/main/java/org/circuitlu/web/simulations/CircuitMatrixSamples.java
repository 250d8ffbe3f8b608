package org.circuitlu.web.simulations;

import org.circuitlu.web.engine.samples.SampleCircuit;
import org.circuitlu.web.engine.samples.SampleMatrices;
import org.circuitlu.web.matrices.MatrixSample;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;

/** Offers matrices of the sample circuits among the samples to click. */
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
        return new MatrixSample(
                circuit.toString(), circuit.title, description, () -> SampleMatrices.operatingPoint(circuit, size));
    }
}
