package workload

import "strings"

// A language supplies the text that people type into a service: names, places and sentences.
type language struct {
	names, cities, words []string
	// space and stop stand between words, and after a sentence.
	space, stop string
}

func newLanguage(names, cities, words, space, stop string) *language {
	return &language{strings.Fields(names), strings.Fields(cities), strings.Fields(words), space, stop}
}

var otherLanguages = []*language{
	newLanguage("José María Andrés Núñez Pérez Ruiz", "Málaga Bogotá Madrid",
		"el la de que no en una por pedido página cuando también después error envío mañana está versión", " ", "."),
	newLanguage("Jürgen Anna Müller Schröder Weiß Koch", "München Köln Hamburg",
		"der die und nicht mit ist für beim Änderung Größe Fehler Bestellung können wieder läuft heute", " ", "."),
	newLanguage("Иван Ольга Сергей Смирнов Кузнецова", "Москва Казань Алматы",
		"и в не на что это после заказ ошибка страница работает сегодня нужно проверить версия", " ", "."),
	newLanguage("王伟 李娜 张敏 陈静", "北京 上海 深圳",
		"的 了 在 我们 订单 页面 错误 已经 需要 检查 版本 今天 更新 之后 无法", "", "。"),
	newLanguage("佐藤 鈴木 さくら 健太", "東京 大阪 札幌",
		"の を に が 注文 ページ エラー 確認 しました 更新 できません 今日 お願いします", "", "。"),
	newLanguage("محمد فاطمة أحمد ليلى", "القاهرة دبي الرياض",
		"في من على لا بعد الطلب الصفحة خطأ اليوم يجب تحديث النسخة", " ", "."),
}

// otherLanguageShare is the part of the names and free text in the real types that is not English.
const otherLanguageShare = 0.25

// language returns nil for English.
func (g *generator) language() *language {
	return sometimes(g, otherLanguageShare, pick(g, otherLanguages...))
}

func (l *language) personName(g *generator) string {
	if l == nil {
		return g.personName()
	}
	return pick(g, l.names...) + " " + pick(g, l.names...)
}

func (l *language) city(g *generator) string {
	if l == nil {
		return pick(g, cities...)
	}
	return pick(g, l.cities...)
}

func (l *language) sentence(g *generator) string {
	if l == nil {
		return newSentence(g)
	}
	newWord := func(g *generator) string { return pick(g, l.words...) }
	return strings.Join(listOf(g.between(6, 22), newWord)(g), l.space) + l.stop
}

func (l *language) paragraph(g *generator) string {
	return strings.Join(listOf(g.between(2, 7), l.sentence)(g), " ")
}
