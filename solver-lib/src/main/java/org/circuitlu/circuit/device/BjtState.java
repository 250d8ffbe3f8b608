package org.circuitlu.circuit.device;

/** The equations of a {@link Bjt}, written for an NPN. */
final class BjtState implements Device {
    /** One of the two junctions, with the base current and the depletion charge that belong to it alone. */
    private static final class Half {
        final Bjt.Side side;
        final Coupling coupling;
        final Junction ideal;
        final Junction leakage;
        final Depletion depletion;
        final double inverseKnee;

        Half(Bjt bjt, Bjt.Side side, int terminal, double scale, double layerShare, Assembly assembly) {
            Port port = new Port(bjt.base(), terminal).turnedIf(bjt.model().pnp());
            this.side = side;
            coupling = assembly.couple(port, port);
            ideal = new Junction(side.ideal(), bjt.area() * scale);
            leakage = new Junction(side.leakage(), bjt.area());
            depletion = side.depletion().times(bjt.area() * layerShare);
            inverseKnee = side.inverseKnee() / bjt.area();
        }

        void linearize(double[] x, boolean off, double guess, Linearization into) {
            ideal.follow(into.guesses(off) ? guess : coupling.control().across(x), into);
            double v = ideal.voltage;
            double gmin = into.gminAcross(coupling.output(), v);
            leakage.evaluate(v);
            into.flow(coupling.output(), baseCurrent() + gmin * v, 0);
            into.tangent(coupling, ideal.conductance / side.beta() + leakage.conductance + gmin, 0, v);
            depletion.stamp(coupling, v, into);
        }

        double baseCurrent() {
            return ideal.current / side.beta() + leakage.current;
        }
    }

    private final Bjt bjt;
    private final Half emitter;
    private final Half collector;
    private final Coupling transportByEmitter;
    private final Coupling transportByCollector;
    private final Coupling transportByDelayed;
    private final Coupling delayByEmitter;
    private final Coupling emitterByCollector;
    private final Coupling substrate;
    private final Junction substrateJunction;
    private final Depletion substrateDepletion;
    private final Coupling baseResistor;
    private final Coupling outerLayer;
    private final Depletion outerDepletion;
    private double baseConductance;

    /** The base charge over its value at zero bias, and its derivatives by the two junction voltages. */
    private double baseCharge;

    private double baseChargeByEmitter;
    private double baseChargeByCollector;

    BjtState(Bjt bjt, Assembly assembly) {
        this.bjt = bjt;
        Bjt.Model model = bjt.model();
        double innerShare = model.baseResistance().innerShare();
        emitter = new Half(bjt, model.forward(), bjt.emitter(), 1, 1, assembly);
        collector = new Half(bjt, model.reverse(), bjt.collector(), bjt.reverseScale(), innerShare, assembly);
        Port transport = new Port(bjt.collector(), bjt.emitter()).turnedIf(model.pnp());
        transportByEmitter = assembly.couple(transport, emitter.coupling.control());
        transportByCollector = assembly.couple(transport, collector.coupling.control());
        transportByDelayed = assembly.couple(transport, Port.of(bjt.delayed()));
        delayByEmitter = assembly.couple(new Port(0, bjt.delayed()), emitter.coupling.control());
        emitterByCollector = assembly.couple(emitter.coupling.output(), collector.coupling.control());
        substrate = assembly.couple(bjt.substratePort(), bjt.substratePort());
        substrateJunction = new Junction(model.substrateJunction(), bjt.area());
        substrateDepletion = model.substrate().times(bjt.area());
        Port resistor = new Port(bjt.outerBase(), bjt.base());
        baseResistor = assembly.couple(resistor, resistor);
        Port outer = new Port(bjt.outerBase(), bjt.collector()).turnedIf(model.pnp());
        outerLayer = innerShare < 1 ? assembly.couple(outer, outer) : Coupling.none(outer);
        outerDepletion = model.reverse().depletion().times(bjt.area() * (1 - innerShare));
    }

    @Override
    public void linearize(double[] x, Linearization into) {
        emitter.linearize(x, bjt.off(), bjt.off() ? 0 : emitter.ideal.guess(into), into);
        collector.linearize(x, bjt.off(), 0, into);
        Junction forward = emitter.ideal;
        Junction reverse = collector.ideal;
        findBaseCharge(forward, reverse);
        stampTransport(forward, reverse, x[bjt.delayed()], into);

        stampForwardDiffusion(forward, reverse.voltage, into);
        double reverseTransit = collector.side.transitTime();
        into.flow(collector.coupling.output(), 0, reverseTransit * reverse.current);
        into.tangent(collector.coupling, 0, reverseTransit * reverse.conductance, reverse.voltage);

        substrateJunction.follow(substrate.control().across(x), into);
        substrateJunction.stamp(substrate, into);
        substrateDepletion.stamp(substrate, substrateJunction.voltage, into);
        outerDepletion.stamp(outerLayer, outerLayer.control().across(x), into);
        if (bjt.outerBase() != bjt.base()) {
            // As in SPICE, small signals see this resistance as fixed.
            double before = baseConductance;
            baseConductance = bjt.area() / baseResistance();
            into.compare(before, baseConductance);
            into.conduct(baseResistor, baseConductance);
        }
    }

    private void findBaseCharge(Junction forward, Junction reverse) {
        double forwardEarly = emitter.side.inverseEarly();
        double reverseEarly = collector.side.inverseEarly();
        double early = 1 / (1 - forwardEarly * reverse.voltage - reverseEarly * forward.voltage);
        double injection = emitter.inverseKnee * forward.current + collector.inverseKnee * reverse.current;
        double crowding = Math.max(Double.MIN_NORMAL, 1 + 4 * injection);
        double rollOff = bjt.model().rollOff();
        double root = rollOff == 0.5 ? Math.sqrt(crowding) : Math.pow(crowding, rollOff);
        double byInjection = 2 * rollOff * root / crowding;
        baseCharge = early * (1 + root) / 2;
        baseChargeByEmitter =
                early * (baseCharge * reverseEarly + emitter.inverseKnee * forward.conductance * byInjection);
        baseChargeByCollector =
                early * (baseCharge * forwardEarly + collector.inverseKnee * reverse.conductance * byInjection);
    }

    /**
     * With excess phase, the forward current over the base charge that it causes itself is delayed, and the Early
     * effect acts on that at once.
     */
    private void stampTransport(Junction forward, Junction reverse, double delayed, Linearization into) {
        double carried = bjt.delayed() == 0 ? 1 : 0;
        double transport = (carried * forward.current - reverse.current) / baseCharge;
        double byEmitter = (carried * forward.conductance - transport * baseChargeByEmitter) / baseCharge;
        double byCollector = (-reverse.conductance - transport * baseChargeByCollector) / baseCharge;
        if (bjt.delayed() != 0) {
            double early = 1 - emitter.side.inverseEarly() * reverse.voltage;
            double injected = forward.current / baseCharge;
            into.flow(delayByEmitter.output(), injected / early, 0);
            into.tangent(
                    delayByEmitter,
                    (forward.conductance - injected * baseChargeByEmitter) / (baseCharge * early),
                    0,
                    forward.voltage);
            into.tangent(transportByDelayed, early, 0, delayed);
            transport += early * delayed;
            byCollector -= delayed * early * baseChargeByCollector / baseCharge;
        }
        into.flow(transportByEmitter.output(), transport, 0);
        into.tangent(transportByEmitter, byEmitter, 0, forward.voltage);
        into.tangent(transportByCollector, byCollector, 0, reverse.voltage);
    }

    /** It falls as the base fills with charge or, given IRB, as the current crowds to the emitter's edge (Hauser). */
    private double baseResistance() {
        Bjt.BaseResistance model = bjt.model().baseResistance();
        double share = 1 / Math.abs(baseCharge);
        if (model.halfwayCurrent() > 0) {
            double current = emitter.baseCurrent() + collector.baseCurrent();
            double load = Math.max(1e-9, current / (model.halfwayCurrent() * bjt.area()));
            double z = (Math.sqrt(1 + 144 / (Math.PI * Math.PI) * load) - 1)
                    / (24 / (Math.PI * Math.PI) * Math.sqrt(load));
            double tangent = Math.tan(z);
            share = 3 * (tangent - z) / (z * tangent * tangent);
        }
        return model.least() + (model.zeroBias() - model.least()) * share;
    }

    /** The charge in transit through the base: TF × (1 + bias) × forward current / base charge. */
    private void stampForwardDiffusion(Junction forward, double collectorVoltage, Linearization into) {
        double transit = emitter.side.transitTime();
        if (transit == 0) {
            return;
        }
        double carried = forward.current;
        double byEmitter = forward.conductance;
        double byCollector = 0;
        if (forward.current > 0) {
            Bjt.TransitBias model = bjt.model().transitBias();
            double share = forward.current / (forward.current + model.current() * bjt.area());
            double bias = model.gain() * share * share * Math.exp(collectorVoltage * model.inverseVoltage());
            carried = forward.current * (1 + bias) / baseCharge;
            byEmitter =
                    (forward.conductance * (1 + bias * (3 - 2 * share)) - carried * baseChargeByEmitter) / baseCharge;
            byCollector =
                    (forward.current * bias * model.inverseVoltage() - carried * baseChargeByCollector) / baseCharge;
        }
        into.flow(emitter.coupling.output(), 0, transit * carried);
        into.tangent(emitter.coupling, 0, transit * byEmitter, forward.voltage);
        into.tangent(emitterByCollector, 0, transit * byCollector, collectorVoltage);
    }
}
