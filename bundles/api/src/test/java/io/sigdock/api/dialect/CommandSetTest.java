package io.sigdock.api.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommandSetTest {
    @Test
    void aHeaderGivesTheShortCommandAndItsQuery() {
        CommandSet commands = CommandSet.STANDARD.with(CommandKey.LEVEL, ":SOURce:AMPLitude");
        assertThat(commands.command(CommandKey.LEVEL, "-20 DBM")).isEqualTo(":SOUR:AMPL -20 DBM");
        assertThat(commands.query(CommandKey.LEVEL)).isEqualTo(":SOUR:AMPL?");
        assertThat(commands.query(CommandKey.LEVEL, "MAX")).isEqualTo(":SOUR:AMPL? MAX");
        assertThat(CommandSet.STANDARD.query(CommandKey.LEVEL)).isEqualTo(":POW?");
    }

    @Test
    void aTemplateKeepsItsLetterCaseAndPlacesTheParameters() {
        CommandSet commands = CommandSet.STANDARD.with(CommandKey.FREQUENCY, "cw {} Hz", "cw? {}");
        assertThat(commands.command(CommandKey.FREQUENCY, "1000")).isEqualTo("cw 1000 Hz");
        assertThat(commands.query(CommandKey.FREQUENCY)).isEqualTo("cw?");
    }

    @Test
    void aPlaceholderInAUsersTextStaysText() {
        CommandSet commands = CommandSet.STANDARD.with(CommandKey.COPY_FILE, "COPY {},1", "");
        assertThat(commands.command(CommandKey.COPY_FILE, "\"{}\"", "\"$1\"")).isEqualTo("COPY \"{}\",\"$1\",1");
        assertThat(commands.hasQuery(CommandKey.COPY_FILE)).isFalse();
    }

    @Test
    void valuesAreConvertedBothWays() {
        CommandSet commands = CommandSet.STANDARD.withValues(
                CommandKey.RF,
                value -> value.equals("ON") ? "LIVE" : "SAFE",
                reply -> reply.equals("SAFE") ? "0" : "1");
        assertThat(commands.command(CommandKey.RF, "OFF")).isEqualTo(":OUTP SAFE");
        assertThat(commands.converted(CommandKey.RF, new Answer(List.of(new Datum("LIVE"))))
                        .first()
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aKeyThatIsNotSpelledIsRefusedByName() {
        CommandSet commands = CommandSet.STANDARD.without(CommandKey.SAVE_STATE);
        assertThat(commands.hasCommand(CommandKey.SAVE_STATE)).isFalse();
        assertThatThrownBy(() -> commands.command(CommandKey.SAVE_STATE, "1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("SAVE_STATE");
    }

    @Test
    void aSettingKeepsItsHeaderUnlessTheFamilyHasAnother() {
        CommandSet commands = CommandSet.STANDARD.with(Setting.AM, ":MOD:AM");
        assertThat(commands.header(Setting.AM)).isEqualTo(":MOD:AM");
        assertThat(commands.header(Setting.FM)).isEqualTo(":FM:STATe");
    }
}
