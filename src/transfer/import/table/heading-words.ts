/**
 * The words of headings. Each list has English, then the other European languages, Russian and
 * Ukrainian, Chinese, Japanese and Korean. Accents and letter case do not count.
 *
 * A word is found among a heading's words. `*` stands for the rest of a compound. A word in Chinese,
 * Japanese or Korean is found anywhere. After `=`, it has to be all that the heading says apart from
 * “date” and “time”.
 */
/* eslint-disable own/no-bare-text -- These are looked for in files, and never shown. */
export const WORDS = {
  /** When the row was written, not when the work was done. */
  written: `modif* updat* edited changed creat* registered entered submitted approved exported synced
    saved added recorded =logged geändert *änderung* erstell* erfass* eingetragen aktualis* bearbeitet
    créé* saisi* enregistr* mise cread* creación registro registrado actualiz* atualiz* criado criação aggiorn*
    registrat* inserit* gewijzigd aangemaakt ändrad skapad registre* ændret oprettet endret opprettet
    muokattu luotu utworz* zmodyfik* modyfik* změněn* vytvořen* измен* созда* обновл* внесен* регистрац* змінено
    створено 修改 更新 创建 創建 建立 录入 提交 登记 作成 登録 入力 変更 수정 생성 등록 작성 입력`,
  /** Figures and flags that are not the time spent. */
  other: `id =no =nr =billable rate amount cost price pay wage salary fee currency invoice* percent email
    rounded unrounded overtime =ot estimat* planned scheduled expected target budget* remaining balance cumulative due
    deadline zone timezone =week =weekday =month =year =status satz stundensatz stundenlohn betrag
    überstunden soll* saldo geplant wochentag =kw taux montant prévu* supplémentaires tarifa importe
    precio extra* previst* tariffa importo straordinari* tarief uurtarief bedrag overuren övertid
    stawka kwota nadgodziny ставка стоимость план* сверхуроч* 金额 金額 单价 単価 時給 加班 计划 星期 残業
    予定 曜日 금액 시급 예정 요일 초과`,
  break: `break* lunch meal =rest pause* *pause mittag déjeuner repas pausa* descanso almuerzo comida
    almoço pranzo pauze rast paus tauko przerw* přestávka pauza szünet διάλειμμα mola перерыв* обед*
    пауза перерва 休息 午休 休憩 휴게 휴식 점심`,
  start: `start* *start begin* began arriv* =from =in =since clockin timein checkin punchin *beginn anfang*
    *anfang kommen =von =ab début* commence* =de inicio inicial comienzo entrada empieza =desde começo
    inizio entrata =dalle =da =dal aanvang =van =från början =fra alku* alkoi aloitus* początek rozpocz*
    wejście =od začátek zahájení příchod kezd* început έναρξη* =από başlangıç giriş начал* приход*
    старт =с =от початок початку 开始 開始 起始 上班 签到 始業 出勤 出社 시작 출근`,
  end: `end ended ends ending endtime enddate* stop* finish* depart* =to =until =till =out clockout timeout
    checkout punchout ende *arbeitsende pausenende dienstende schichtende endzeit* enddatum gehen =bis fin
    final =à =hasta salida termin* fim saída =até fine uscita =alle =al eind* =tot slut* =til loppu*
    lopetus* päättyi koniec zakończ* wyjście =do konec ukončení odchod vége befejez* sfârșit λήξη* =έως
    bitiş çıkış конец конца оконч* заверш* уход* =по =до кінець закінч* 结束 結束 截止 下班 签退 終了 終業
    退勤 退社 종료 퇴근 끝`,
  duration: `duration* dur length elapsed spent worked tracked effort *dauer arbeitszeit *aufwand *stunden
    durée temps duración tiempo duração tempo durata *duur varaktighet längd arbetstid varighed varighet
    kesto trwania pracy trvání doba időtartam διάρκεια süre длительность продолжительность затрачен*
    отработан* тривалість 时长 時長 持续 持續 耗时 用时 工时 工時 所要 作業時間 勤務時間 労働時間 稼働 実働 工数
    経過 継続 소요 근무시간 작업시간 기간 지속`,
  total: `total* subtotal sum summe gesamt* zwischensumme somme suma soma totaal summa yhteensä razem
    celkem összesen σύνολο toplam итог* всего разом 合计 合計 总计 總計 小计 小計 합계 총계 소계`,
  date: `date* *date day *datum tag jour fecha día data dia giorno dag dato päivä* pvm dzień den nap
    ημερομηνία tarih дата день число 日期 日付 日時 月日 勤務日 作業日 開始日 終了日 날짜 일자 일시 근무일`,
  /** A time of day or a duration: the cells tell which. */
  time: `time times when at zeit uhrzeit zeitraum heure horaire* hora horario ora orario tijd tijdstip tid
    klocka* aika kello czas godzina čas idő ώρα saat время 时间 時間 时刻 時刻 시간 시각`,
  board: '=board',
  /** What a session is named by, in three ranks. */
  project: `session project* projekt* projet* proyecto* projeto* progett* proiect proje έργο проект* проєкт
    项目 項目 專案 プロジェクト 案件 프로젝트`,
  task: `activit* task* job tätigkeit* aktivit* aufgabe* tâche* actividad* tarea* atividade* tarefa* attività
    compito taak uppgift opgave oppgave tehtävä zadanie czynność aktywność úkol činnost feladat
    tevékenység εργασία görev задач* деятельность занятие активность работа завдання 任务 任務 活动 活動
    タスク 作業 業務 작업 활동 업무`,
  label: `name title subject category label topic type what client customer account tags titel thema fach
    kategorie bezeichnung kunde nom titre catégorie nombre título categoría cliente nome titolo naam
    klant namn navn nimi nazwa název név название имя тема категория клиент назва 名称 名稱 类别 客户 名前
    件名 科目 カテゴリ 이름 제목 과목 분류`,
  note: `note* comment* descri* annotation* memo detail* remark* notiz* kommentar* *beschreibung bemerkung*
    anmerkung* remarque* nota notas comentari* observa* opmerking* omschrijving notitie* beskriv*
    anteckning* kuvaus kommentti opis uwagi komentarz notatk* popis poznámk* megjegyzés leírás περιγραφή
    açıklama описание комментари* примечани* заметк* опис коментар 备注 備註 描述 说明 内容 內容 備考 メモ
    説明 コメント 비고 메모 설명 내용`,
  /** Who did the work, which names a session only where nothing else does. */
  person: `user* member employee worker person staff who mitarbeiter* benutzer employé salarié empleado
    usuario funcionário dipendente medewerker pracownik сотрудник пользователь фио 员工 姓名 氏名 担当
    성명 직원 담당`,
};

export type Topic = keyof typeof WORDS;
