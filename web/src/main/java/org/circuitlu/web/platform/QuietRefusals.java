package org.circuitlu.web.platform;

import org.springframework.boot.SpringBootExceptionReporter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Keeps Spring from logging a stack trace for a refusal that the caller will print as one message. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class QuietRefusals implements SpringBootExceptionReporter {
    @Override
    public boolean reportException(Throwable failure) {
        return StartupException.explaining(failure) != null;
    }
}
