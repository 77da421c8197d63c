package io.sigdock.waveform.hdf5;

import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Names HDF5's types of numbers in SigMF's notation. */
final class ElementTypes {
    /** The bits of the exponent, by the bytes of an IEEE 754 float. */
    private static final Map<Integer, Integer> EXPONENTS = Map.of(2, 5, 4, 8, 8, 11);

    private ElementTypes() {}

    /** Empty for what is neither a number nor a pair of a real and an imaginary part. */
    static Optional<String> notation(DataType type) {
        if (!(type instanceof CompoundDataType compound)) {
            return value(type).map(value -> "r" + value);
        }
        List<CompoundDataMember> parts = compound.getMembers();
        if (parts.size() != 2) {
            return Optional.empty();
        }
        CompoundDataMember real = parts.get(0);
        CompoundDataMember imaginary = parts.get(1);
        int size = real.getDataType().getSize();
        boolean pair = (real.getName() + " " + imaginary.getName()).matches("(?i)(r|re|real) (i|im|imag)|i q")
                && real.getOffset() == 0
                && imaginary.getOffset() == size
                && type.getSize() == 2 * size
                && value(real.getDataType()).equals(value(imaginary.getDataType()));
        return value(real.getDataType()).filter(value -> pair).map(value -> "c" + value);
    }

    private static Optional<String> value(DataType type) {
        int bits = Byte.SIZE * type.getSize();
        if (type instanceof FloatingPoint number
                && EXPONENTS.getOrDefault(type.getSize(), -1) == number.getExponentSize()) {
            return Optional.of("f" + bits + order(number.getByteOrder()));
        }
        if (type instanceof FixedPoint number
                && List.of(8, 16, 32, 64).contains(bits)
                && number.getBitPrecision() == bits) {
            return Optional.of((number.isSigned() ? "i" : "u") + bits + order(number.getByteOrder()));
        }
        return Optional.empty();
    }

    private static String order(ByteOrder order) {
        return order == ByteOrder.BIG_ENDIAN ? "_be" : "_le";
    }
}
