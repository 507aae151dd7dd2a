from sed.memos import memoised


def test_results_are_kept_until_there_are_too_many():
    calls = []

    @memoised(10)
    def double(number):
        calls.append(number)
        return 2 * number

    assert [double(n) for n in (1, 2, 1, 2)] == [2, 4, 2, 4]
    assert calls == [1, 2]
    for number in range(100):
        assert double(number) == 2 * number
        assert double.cache_info().currsize <= 10
