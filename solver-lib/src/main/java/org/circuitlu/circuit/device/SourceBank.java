package org.circuitlu.circuit.device;

import java.util.Arrays;
import java.util.List;

/**
 * The independent sources as a right-hand side. A power grid has thousands, nearly all at rest at any one time, so
 * their values are kept in flat arrays and each is evaluated again only once it may have moved.
 */
final class SourceBank {
    private final List<Source> sources;
    private final double[] constant;
    private final Source[] varying;
    private final int[] plus;
    private final int[] minus;
    private final double[] amounts;
    private final double[] validUntil;
    private final double[] validFrom;

    SourceBank(List<Source> sources, int length) {
        this.sources = sources;
        constant = new double[length];
        for (Source source : sources) {
            if (!source.varies()) {
                source.rows().add(constant, source.copies() * source.waveform().at(0));
            }
        }
        varying = sources.stream().filter(Source::varies).toArray(Source[]::new);
        plus = Arrays.stream(varying).mapToInt(source -> source.rows().plus()).toArray();
        minus = Arrays.stream(varying).mapToInt(source -> source.rows().minus()).toArray();
        amounts = new double[varying.length];
        validFrom = new double[varying.length];
        validUntil = new double[varying.length];
    }

    void driveAtDc(double[] drive) {
        Arrays.fill(drive, 0);
        for (Source source : sources) {
            source.rows().add(drive, source.copies() * source.dc());
        }
    }

    void driveAtAc(double[] real, double[] imaginary) {
        for (Source source : sources) {
            source.rows().add(real, source.copies() * source.acReal());
            source.rows().add(imaginary, source.copies() * source.acImaginary());
        }
    }

    void driveAt(double time, double[] drive) {
        System.arraycopy(constant, 0, drive, 0, drive.length);
        for (int k = 0; k < amounts.length; k++) {
            if (time >= validUntil[k] || time < validFrom[k]) {
                Waveform waveform = varying[k].waveform();
                amounts[k] = varying[k].copies() * waveform.at(time);
                validFrom[k] = time;
                validUntil[k] = waveform.steadyUntil(time);
            }
            drive[plus[k]] += amounts[k];
            drive[minus[k]] -= amounts[k];
        }
    }
}
