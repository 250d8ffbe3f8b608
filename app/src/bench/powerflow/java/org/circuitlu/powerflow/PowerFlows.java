package org.circuitlu.powerflow;

import com.powsybl.commons.config.ModuleConfigRepository;
import com.powsybl.commons.config.PlatformConfig;
import com.powsybl.commons.config.PlatformConfigProvider;
import com.powsybl.commons.datasource.DataSource;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import com.powsybl.iidm.network.VariantManager;
import com.powsybl.iidm.network.VariantManagerConstants;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.loadflow.LoadFlowResult;
import com.powsybl.math.matrix.CircuitLuMatrix;
import com.powsybl.math.matrix.MatrixFactory;
import com.powsybl.math.matrix.SparseMatrixFactory;
import com.powsybl.matpower.converter.MatpowerImporter;
import com.powsybl.openloadflow.OpenLoadFlowProvider;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.NullMarked;

/** Times whole AC power flows, with default parameters and a DC start, on KLU and on CircuitLU in turn. */
@NullMarked
public final class PowerFlows {
    private static final int WARM_UP_ROUNDS = Integer.getInteger("warm-up", 10);
    private static final int ROUNDS = Integer.getInteger("rounds", 21);
    private static final String VARIANT = "timed";

    private PowerFlows() {}

    /** The voltages, per unit, and angles, in radians, of all buses. */
    private record Flow(double seconds, int iterations, double[] state) {}

    public static void main(String[] files) {
        List<Network> networks = Arrays.stream(files).map(PowerFlows::read).toList();
        networks.forEach(network -> rounds(network, WARM_UP_ROUNDS));
        for (Network network : networks) {
            Flow[][] flows = rounds(network, ROUNDS);
            double[] theirs = flows[0][0].state;
            double[] ours = flows[0][1].state;
            double difference = 0;
            for (int k = 0; k < ours.length; k++) {
                difference = Math.max(difference, Math.abs(ours[k] - theirs[k]));
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s: KLU %.0f ms, CircuitLU %.0f ms, ratio %.3f; %d and %d iterations; results within %.1e%n",
                    network.getId(),
                    1000 * median(Arrays.stream(flows).mapToDouble(pair -> pair[0].seconds)),
                    1000 * median(Arrays.stream(flows).mapToDouble(pair -> pair[1].seconds)),
                    median(Arrays.stream(flows).mapToDouble(pair -> pair[1].seconds / pair[0].seconds)),
                    flows[0][0].iterations,
                    flows[0][1].iterations,
                    difference);
        }
    }

    private static Network read(String file) {
        return new MatpowerImporter()
                .importData(DataSource.fromPath(Path.of(file)), NetworkFactory.findDefault(), new Properties());
    }

    /** Each round's flow on KLU and on CircuitLU. They take turns at going first. */
    private static Flow[][] rounds(Network network, int count) {
        MatrixFactory[] solvers = {new SparseMatrixFactory(), CircuitLuMatrix::new};
        Flow[][] flows = new Flow[count][2];
        for (int turn = 0; turn < 2 * count; turn++) {
            int solver = (turn + turn / 2) % 2;
            flows[turn / 2][solver] = run(network, solvers[solver]);
        }
        return flows;
    }

    private static Flow run(Network network, MatrixFactory solver) {
        VariantManager variants = network.getVariantManager();
        variants.cloneVariant(VariantManagerConstants.INITIAL_VARIANT_ID, VARIANT, true);
        variants.setWorkingVariant(VARIANT);
        LoadFlowParameters parameters =
                new LoadFlowParameters().setVoltageInitMode(LoadFlowParameters.VoltageInitMode.DC_VALUES);
        long start = System.nanoTime();
        LoadFlowResult result = new LoadFlow.Runner(new OpenLoadFlowProvider(solver)).run(network, parameters);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (!result.isFullyConverged()) {
            throw new IllegalStateException(network.getId() + " did not converge.");
        }
        double[] state = network.getBusView()
                .getBusStream()
                .filter(bus -> bus.isInMainConnectedComponent())
                .flatMapToDouble(bus -> DoubleStream.of(
                        bus.getV() / bus.getVoltageLevel().getNominalV(), Math.toRadians(bus.getAngle())))
                .toArray();
        return new Flow(seconds, result.getComponentResults().get(0).getIterationCount(), state);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    /** powsybl needs a source of settings. This one has none, so that every parameter is its default. */
    public static final class NoSettings implements PlatformConfigProvider {
        @Override
        public String getName() {
            return "none";
        }

        @Override
        public PlatformConfig getPlatformConfig() {
            ModuleConfigRepository none = name -> Optional.empty();
            return new PlatformConfig(none, Path.of(""));
        }
    }
}
