package org.circuitlu.web.ground.http;

import java.nio.channels.ClosedByInterruptException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.engine.settings.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Turns a failure into a status and a sentence for the user. */
public final class Problems {
    private static final String FORM_TOO_LARGE =
            "The form's text fields are too long. Shorten them, or raise server.tomcat.max-http-form-post-size.";

    private Problems() {}

    static ProblemDetail describe(Throwable failure, Limits limits) {
        if (DiskFull.caused(failure)) {
            return of(HttpStatus.INSUFFICIENT_STORAGE, DiskFull.MESSAGE);
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            ProblemDetail problem = fromProduct(cause);
            if (problem != null) {
                return problem;
            }
        }
        return fromFramework(failure, limits);
    }

    public static String uploadTooLarge(Limits limits) {
        DataSize size = limits.uploadSize();
        String limit = size.toMegabytes() > 0 ? size.toMegabytes() + " MB" : size.toBytes() + " bytes";
        return "The upload is larger than the limit of " + limit
                + ". Compress the file, or raise circuitlu.limits.upload-size.";
    }

    private static @Nullable ProblemDetail fromProduct(Throwable cause) {
        if (cause instanceof RequestException refusal) {
            ProblemDetail problem = of(refusal.status(), cause.getMessage());
            problem.setProperties(refusal.details());
            return problem;
        }
        if (cause instanceof MatrixFormatException file) {
            boolean tooLarge = file.kind() == MatrixFormatException.Kind.TOO_LARGE;
            ProblemDetail problem =
                    of(tooLarge ? HttpStatus.CONTENT_TOO_LARGE : HttpStatus.BAD_REQUEST, cause.getMessage());
            if (!file.readings().isEmpty()) {
                problem.setProperty("readings", file.readings());
            }
            return problem;
        }
        if (cause instanceof MatrixTooLargeException) {
            return of(HttpStatus.CONTENT_TOO_LARGE, cause.getMessage());
        }
        if (cause instanceof SingularMatrixException) {
            return of(HttpStatus.UNPROCESSABLE_CONTENT, cause.getMessage());
        }
        // The server interrupts the requests that are still at work when it stops, and nothing else does.
        if (cause instanceof ClosedByInterruptException || cause instanceof CancellationException) {
            return of(HttpStatus.SERVICE_UNAVAILABLE, "The workbench is stopping.");
        }
        if (cause instanceof OutOfMemoryError) {
            long heap = DataSize.ofBytes(Runtime.getRuntime().maxMemory()).toMegabytes();
            return of(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "This does not fit the heap of " + heap + " MB. Start the workbench with a larger -Xmx.");
        }
        return null;
    }

    private static ProblemDetail fromFramework(Throwable failure, Limits limits) {
        if (failure instanceof MaxUploadSizeExceededException) {
            // Tomcat has a limit of its own on a form's text, and Spring reports both alike.
            boolean text = String.valueOf(
                            NestedExceptionUtils.getMostSpecificCause(failure).getMessage())
                    .contains("maxPostSize");
            return of(HttpStatus.CONTENT_TOO_LARGE, text ? FORM_TOO_LARGE : uploadTooLarge(limits));
        }
        if (failure instanceof MultipartException) {
            return of(HttpStatus.BAD_REQUEST, "Send the file as multipart form data, as with curl -F file=@NAME.");
        }
        if (failure instanceof HttpMediaTypeNotSupportedException wrong
                && !wrong.getSupportedMediaTypes().isEmpty()) {
            return of(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Send this request with the Content-Type "
                            + wrong.getSupportedMediaTypes().get(0) + ".");
        }
        if (failure instanceof NoResourceFoundException || failure instanceof NoHandlerFoundException) {
            return of(HttpStatus.NOT_FOUND, "There is nothing at this address.");
        }
        if (failure instanceof HttpMessageNotReadableException) {
            return unreadableBody(failure.getCause());
        }
        if (failure instanceof TypeMismatchException mismatch) {
            return wrongValue(mismatch.getPropertyName(), mismatch.getValue());
        }
        if (failure instanceof BindException binding) {
            FieldError field = binding.getFieldError();
            if (field != null) {
                return wrongValue(field.getField(), field.getRejectedValue());
            }
        }
        if (failure instanceof ErrorResponse response) {
            return response.getBody();
        }
        return of(HttpStatus.INTERNAL_SERVER_ERROR, "The workbench failed unexpectedly. Its log has the details.");
    }

    private static ProblemDetail wrongValue(@Nullable String name, @Nullable Object value) {
        return of(
                HttpStatus.BAD_REQUEST,
                value == null ? "'" + name + "' is missing." : "'" + value + "' is not a valid " + name + ".");
    }

    private static ProblemDetail unreadableBody(@Nullable Throwable cause) {
        String detail;
        if (cause instanceof StreamConstraintsException) {
            return of(HttpStatus.CONTENT_TOO_LARGE, "The JSON is too large or too deeply nested.");
        } else if (cause instanceof UnrecognizedPropertyException unknown) {
            detail = "There is no field '" + unknown.getPropertyName() + "'.";
        } else if (cause instanceof ValueInstantiationException
                && cause.getCause() instanceof IllegalArgumentException invalid) {
            detail = invalid.getMessage();
        } else if (cause instanceof MismatchedInputException mismatch) {
            detail = placeOf(mismatch) + " must be " + expected(mismatch.getTargetType()) + ".";
        } else if (cause instanceof JacksonException syntax) {
            detail = "The request is not valid JSON: " + syntax.getOriginalMessage();
        } else {
            detail = "The request needs a JSON body.";
        }
        return of(HttpStatus.BAD_REQUEST, detail);
    }

    private static String placeOf(JacksonException failure) {
        String path = failure.getPath().stream()
                .map(step -> step.getIndex() >= 0 ? String.valueOf(step.getIndex()) : step.getPropertyName())
                .collect(Collectors.joining("."));
        return path.isEmpty() ? "The request" : "The field '" + path + "'";
    }

    private static String expected(@Nullable Class<?> target) {
        Class<?> type = target == null ? Object.class : ClassUtils.resolvePrimitiveIfNecessary(target);
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT);
        }
        if (type == Integer.class || type == Long.class) {
            return "a whole number";
        }
        if (Number.class.isAssignableFrom(type)) {
            return "a number";
        }
        if (type.isArray() || Iterable.class.isAssignableFrom(type)) {
            return "a list";
        }
        if (type == Boolean.class) {
            return "true or false";
        }
        return type == String.class ? "text" : "a JSON object";
    }

    private static ProblemDetail of(HttpStatus status, @Nullable String detail) {
        return ProblemDetail.forStatusAndDetail(status, detail);
    }
}
