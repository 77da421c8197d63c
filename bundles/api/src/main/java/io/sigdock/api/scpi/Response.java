package io.sigdock.api.scpi;

import io.sigdock.api.InstrumentException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A response message.
 *
 * @param answers one for each query that was answered
 */
public record Response(List<Answer> answers) {
    public Response {
        answers = List.copyOf(answers);
    }

    public Answer answer(int index) {
        if (index >= answers.size()) {
            throw new InstrumentException("The reply '" + text() + "' has no answer number " + (index + 1) + ".");
        }
        return answers.get(index);
    }

    /** The first value of the first answer, which is all that most queries return. */
    public Datum first() {
        return answer(0).first();
    }

    /** The response as text, without the blanks around its values. */
    public String text() {
        return answers.stream().map(Answer::text).collect(Collectors.joining(";"));
    }

    @Override
    public String toString() {
        return text();
    }
}
