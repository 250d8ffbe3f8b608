package org.circuitlu.web.ground.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.circuitlu.web.engine.settings.Limits;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.DisconnectedClientHelper;
import tools.jackson.databind.json.JsonMapper;

/** Answers every failure: with RFC 9457 problem details under /api, and with the error page elsewhere. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class ProblemResponses implements HandlerExceptionResolver {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemResponses.class);

    private final Limits limits;

    ProblemResponses(Limits limits) {
        this.limits = limits;
    }

    @Override
    public ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        ProblemDetail problem = Problems.describe(failure, limits);
        HttpStatus status = HttpStatus.valueOf(problem.getStatus());
        if (status == HttpStatus.INTERNAL_SERVER_ERROR
                && !DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            LOG.error("{} {} failed", request.getMethod(), request.getRequestURI(), failure);
        }
        if (response.isCommitted()) {
            return new ModelAndView();
        }
        response.resetBuffer();
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        if (failure instanceof ErrorResponse withHeaders) {
            withHeaders.getHeaders().toSingleValueMap().forEach(response::setHeader);
        }
        String detail = problem.getDetail() == null ? status.getReasonPhrase() : problem.getDetail();
        if (request.getRequestURI().startsWith("/api/")) {
            write(request, response, status, detail, problem.getProperties());
            return new ModelAndView();
        }
        return new ModelAndView(
                "error",
                Map.of("status", status.value(), "error", status.getReasonPhrase(), "message", detail),
                status);
    }

    /** Writes problem details directly, so that filters can answer as controllers do. */
    public static void write(
            HttpServletRequest request, HttpServletResponse response, HttpStatus status, String detail) {
        write(request, response, status, detail, null);
    }

    private static void write(
            HttpServletRequest request,
            HttpServletResponse response,
            HttpStatus status,
            String detail,
            @Nullable Map<String, Object> more) {
        Map<String, Object> problem = new LinkedHashMap<>();
        problem.put("type", "about:blank");
        problem.put("title", status.getReasonPhrase());
        problem.put("status", status.value());
        problem.put("detail", detail);
        problem.put("instance", request.getRequestURI());
        if (more != null) {
            problem.putAll(more);
        }
        byte[] body = JsonMapper.shared().writeValueAsBytes(problem);
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        try {
            response.getOutputStream().write(body);
        } catch (IOException e) {
            LOG.debug("The client left before its answer", e);
        }
    }
}
