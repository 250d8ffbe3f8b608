package org.circuitlu.internal.solve;

import java.util.ArrayDeque;
import org.circuitlu.inspect.Phase;
import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.factor.Tally;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.internal.kernel.KernelChoice;
import org.circuitlu.internal.kernel.Processor;
import org.circuitlu.internal.team.ThreadGovernor;
import org.circuitlu.internal.team.ThreadTeam;
import org.jspecify.annotations.Nullable;

/**
 * Solves with finished factors, for any number of callers at once. One of them at a time leads: it has the team and the
 * trace. The others solve alone, each in a work vector of its own.
 */
public final class TriangularSolver {
    private final PermutedMatrix matrix;
    private final Factors f;
    private final Tally tally;
    private final SolveSettings settings;
    private final ThreadTeam team;
    private final Planner plain;
    private final Planner transposed;
    private final RightHandSides sides;
    private final SolveKernel single;
    private final SolveKernel scalarBlock;

    /** The calls of those that do not lead, while unused. Its monitor guards it. */
    private final ArrayDeque<SolveCall> spareCalls = new ArrayDeque<>(1);

    /** Made on first need. Kernels are immutable, so callers that race make twins. */
    private @Nullable SolveKernel vectorBlock;

    // The leader's; the solver's gate hands them from one leader to the next.
    private final SolveCall leader;
    private final ThreadGovernor blockGovernor;
    private int threadsUsed = 1;

    /** Creates a solver that follows the factors, whose changes of pattern the tally counts. */
    public TriangularSolver(PermutedMatrix matrix, Tally tally, SolveSettings settings, ThreadTeam team) {
        this.matrix = matrix;
        this.tally = tally;
        this.settings = settings;
        this.team = team;
        f = matrix.factors;
        plain = new Planner(matrix, tally, settings, false);
        transposed = new Planner(matrix, tally, settings, true);
        sides = new RightHandSides(matrix, tally);
        single = f.width == 1 ? new RealSolveKernel(f) : new ComplexSolveKernel(f);
        scalarBlock = f.width == 1 ? new ScalarBlockKernel(f) : single;
        leader = newCall();
        leader.leads = true;
        blockGovernor = new ThreadGovernor(settings.threads(), settings.exactThreads());
    }

    /** Solves for {@code count} vectors, stored one after another. b may be x. */
    public void solve(double[] b, double[] x, int count, Direction direction, boolean leads) {
        if (leads) {
            team.enter(Phase.SOLVE);
        }
        if (count == 0) {
            return;
        }
        Planner planner = direction == Direction.PLAIN ? plain : transposed;
        SolvePlan plan = planner.planFor(count);
        SolveKernel kernel = plan == null || count < SolveCall.BLOCK_COST ? single : blockKernel(count);
        if (!leads) {
            SolveCall call = takeSpareCall();
            call.make(b, x, count, direction, plan, kernel, 1, true);
            synchronized (spareCalls) {
                spareCalls.push(call);
            }
        } else if (plan == null || settings.threads() == 1) {
            threadsUsed = 1;
            leader.make(b, x, count, direction, plan, kernel, 1, true);
        } else {
            ThreadGovernor governor = count == 1 ? planner.governor : blockGovernor;
            int passes = kernel.passes(count);
            long work = Math.min(count, (long) SolveCall.BLOCK_COST * passes);
            int size = governor.plan(Planner.COST_PER_ENTRY * tally.factorEntries * work);
            // Whole passes need no barriers, so threads take those unless the plan has work for more of them.
            boolean byPasses = Math.min(size, passes) >= plan.threads;
            threadsUsed = governor.threads() == 1 ? 1 : byPasses ? Math.min(size, passes) : plan.threads;
            long start = governor.measures() ? System.nanoTime() : 0;
            leader.make(b, x, count, direction, plan, kernel, threadsUsed, byPasses);
            if (governor.measures()) {
                governor.record((System.nanoTime() - start) / work);
            }
        }
    }

    /** The threads of the last solve that led. */
    public int threadsUsed() {
        return threadsUsed;
    }

    /** For a caller that has the solver to itself. */
    public long memoryBytes() {
        long bytes = leader.memoryBytes() + sides.memoryBytes() + plain.memoryBytes() + transposed.memoryBytes();
        synchronized (spareCalls) {
            for (SolveCall call : spareCalls) {
                bytes += call.memoryBytes();
            }
        }
        return bytes;
    }

    /** The twin and the vector code round alike, so the choice may change from call to call. */
    private SolveKernel blockKernel(int count) {
        SolveKernel known = vectorBlock;
        if (known != null) {
            return known;
        }
        KernelChoice choice = settings.kernel();
        // Complex blocks always fuse, and a single vector does so only where the processor can.
        boolean ready = choice.vector() && (f.width == 1 || Processor.HAS_FMA);
        if (ready && choice.waitsForCompiler()) {
            BlockGate.of(f).noteWork(Planner.COST_PER_ENTRY * tally.factorEntries * count);
            ready = BlockGate.of(f).isOpen();
        }
        // Blocks are moved four lanes at a time, and narrower vectors would gain nothing on the twin.
        if (ready && VectorBlockKernel.LANES >= 4) {
            known = BlockGate.vectorKernel(f);
            vectorBlock = known;
            return known;
        }
        return scalarBlock;
    }

    private SolveCall takeSpareCall() {
        synchronized (spareCalls) {
            SolveCall kept = spareCalls.poll();
            return kept == null ? newCall() : kept;
        }
    }

    private SolveCall newCall() {
        return new SolveCall(sides, matrix.blockStart, single, team);
    }
}
